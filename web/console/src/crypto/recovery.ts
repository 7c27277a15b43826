// The library exports this class only through its Encrypter, which picks the file key itself. A
// stored file's header is made after its payload, for a key that exists already.
import { HybridRecipient } from "../../node_modules/age-encryption/dist/recipients.js";
import { invalid } from "./failure";
import type { FileKey } from "./file-key";
import type { Stanza } from "./header";
import { wrapTo } from "./x25519";

/** The stanzas for a recovery key, which is hybrid (age1pq1…) or classical (age1…). */
export function recoveryStanzas(recipient: string, key: FileKey): Stanza[] {
  if (!recipient.startsWith("age1pq1")) return [wrapTo(recipient, key)];
  try {
    return new HybridRecipient(recipient).wrapFileKey(key.reveal());
  } catch {
    throw invalid("The organisation's recovery key is not usable: tell an administrator.");
  }
}
