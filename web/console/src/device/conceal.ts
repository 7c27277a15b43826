import { gcmsiv } from "@noble/ciphers/aes.js";
import { base64urlnopad } from "@scure/base";
import { Fault } from "../api/problem";
import { type Bytes, utf8 } from "../crypto/bytes";

// A browser's history and storage outlive a sign-in. So what they hold of a user's work is
// encrypted, under a key that the authority gives only to that user and that is never stored.

const MARK = "~~";
/** GCM-SIV is safe with a fixed nonce, and the same text must always be found under the same name. */
const NONCE = new Uint8Array(12);

let key: Bytes | undefined;

/** The page and its worker each have their own, for as long as the user is signed in. */
export function setNameKey(next: Bytes | undefined): void {
  key = next;
}

export function conceal(text: string): string {
  return MARK + base64urlnopad.encode(cipher().encrypt(utf8(text)));
}

export const isConcealed = (text: string) => text.startsWith(MARK);

/** Gives plain text as it is, and the empty text for what was concealed for someone else. */
export function reveal(text: string): string {
  if (!isConcealed(text)) return text;
  try {
    const sealed = base64urlnopad.decode(text.slice(MARK.length));
    return new TextDecoder().decode(cipher().decrypt(sealed));
  } catch {
    return "";
  }
}

function cipher() {
  if (key === undefined) throw new Fault("not-signed-in", "You have signed out: sign in again.");
  return gcmsiv(key, NONCE);
}
