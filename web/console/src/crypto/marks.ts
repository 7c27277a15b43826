import { sha256 } from "@noble/hashes/sha2.js";
import type { FileIdentity } from "./binding";
import type { Bytes } from "./bytes";
import { encodeNumber } from "./encoding";
import { damaged } from "./failure";
import type { KemKeyPair } from "./kem";
import { labelled } from "./labels";
import { sealSecret } from "./sealed-secret";
import type { Chunks } from "./streams";

/** A mark costs one more hash of the content, so a larger file goes without. */
export const LARGEST_MARKED = 128 << 20;

/** The user's mark key, from the form in which the authority issued it to this device. */
export function openMarkKey(generation: number, issued: Bytes, device: KemKeyPair): Bytes {
  const key = device.unwrap(labelled("issued-mark-key", encodeNumber(generation)), issued);
  if (!key) {
    throw damaged(
      "The authority sent another device's key for content marks: tell an administrator.",
    );
  }
  return key;
}

/**
 * Makes one version's content mark: the SHA-256 of its plaintext, encrypted under a key that only
 * the writer's devices have. By it they recognise the content without opening the file.
 */
export class Marker {
  readonly #content = sha256.create();
  readonly #key: Bytes;

  constructor(markKey: Bytes) {
    this.#key = markKey;
  }

  /** The same bytes, which are hashed as they pass. */
  async *over(plaintext: Chunks): Chunks {
    for await (const chunk of plaintext) {
      this.#content.update(chunk);
      yield chunk;
    }
  }

  /** Once all of the plaintext has passed. */
  mark({ id, version, name }: FileIdentity): Bytes {
    return sealSecret(this.#key, `${id}/${version}/${name}`, this.#content.clone().digest());
  }
}
