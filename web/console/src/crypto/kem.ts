import { ml_kem768 } from "@noble/post-quantum/ml-kem.js";
import { type Bytes, concat, EMPTY, randomBytes, toHex, utf8 } from "./bytes";
import { damaged } from "./failure";
import { derive, seal, unseal } from "./file-key";
import { hash, labelled } from "./labels";

/** The length of a seed, a token and a share. */
export const SECRET_LENGTH = 32;
const CIPHERTEXT_LENGTH = 1088;
const TAG_LENGTH = 16;
export const WRAPPED_SECRET_LENGTH = CIPHERTEXT_LENGTH + SECRET_LENGTH + TAG_LENGTH;

/** The hash by which a board names a public key, in hexadecimal. */
export type KeyHash = string;

export function keyHashOf(publicKey: Bytes): KeyHash {
  return toHex(hash("kem-key-hash", publicKey));
}

/** The library checks a key only when it uses it, which would be after a file's whole upload. */
export function checkPublicKey(publicKey: Bytes): Bytes {
  encapsulateTo(publicKey);
  return publicKey;
}

/** Wrap(pk, info, secret). The result opens only with the same info. */
export function wrapSecret(publicKey: Bytes, info: Bytes, secret: Bytes): Bytes {
  const { cipherText, sharedSecret } = encapsulateTo(publicKey);
  return concat(cipherText, seal(derive(sharedSecret, EMPTY, info), secret));
}

/** An ML-KEM-768 key pair. Its secret shows in no log and crosses no message port. */
export class KemKeyPair {
  readonly #seed: Bytes;
  readonly #keys: { publicKey: Bytes; secretKey: Bytes };

  constructor(seed: Bytes = randomBytes(SECRET_LENGTH)) {
    if (seed.length !== SECRET_LENGTH) {
      throw damaged("A post-quantum key is damaged: it has the wrong length.");
    }
    const half = (name: string) => derive(seed, EMPTY, labelled("kem-key", utf8(name)));
    this.#seed = seed;
    this.#keys = ml_kem768.keygen(concat(half("d"), half("z")));
  }

  encode(): Bytes {
    return this.#seed.slice();
  }

  publicKey(): Bytes {
    return this.#keys.publicKey.slice();
  }

  /** Undefined unless these bytes were wrapped to this key with this info. */
  unwrap(info: Bytes, wrapped: Bytes): Bytes | undefined {
    if (wrapped.length !== WRAPPED_SECRET_LENGTH) return undefined;
    const shared = ml_kem768.decapsulate(wrapped.slice(0, CIPHERTEXT_LENGTH), this.#keys.secretKey);
    return unseal(derive(shared, EMPTY, info), wrapped.subarray(CIPHERTEXT_LENGTH));
  }
}

/** The library makes the standard's checks of a public key's length and coefficients. */
function encapsulateTo(publicKey: Bytes) {
  try {
    return ml_kem768.encapsulate(publicKey);
  } catch {
    throw damaged("A board names a public key that is malformed: tell an administrator.");
  }
}
