import { chacha20poly1305 } from "@noble/ciphers/chacha.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { type Bytes, EMPTY } from "./bytes";

export const WRAPPED_LENGTH = 32;
const ZERO_NONCE = new Uint8Array(12);

/** HKDF-SHA-256, with the 32 bytes of output that age always takes. */
export function derive(input: Bytes, salt: Bytes, info: Bytes): Bytes {
  return hkdf(sha256, input, salt, info, 32);
}

/** The nonce is fixed, so a key must seal one text only. */
export function seal(key: Bytes, plain: Bytes): Bytes {
  return chacha20poly1305(key, ZERO_NONCE).encrypt(plain);
}

/** Undefined unless these bytes came from {@link seal} under this key. */
export function unseal(key: Bytes, sealed: Bytes): Bytes | undefined {
  try {
    return chacha20poly1305(key, ZERO_NONCE).decrypt(sealed);
  } catch {
    return undefined;
  }
}

/** The 16 bytes behind one file's header MAC and payload. */
export class FileKey {
  readonly #bytes: Bytes;

  constructor(bytes: Bytes) {
    this.#bytes = bytes.slice();
  }

  /** Undefined unless these bytes came from {@link wrap} under this wrapping key. */
  static unwrap(wrapped: Bytes, wrappingKey: Bytes): FileKey | undefined {
    const bytes = unseal(wrappingKey, wrapped);
    return bytes && new FileKey(bytes);
  }

  /** The nonce is fixed, so a wrapping key must wrap one file key only. */
  wrap(wrappingKey: Bytes): Bytes {
    return seal(wrappingKey, this.#bytes);
  }

  derive(info: Bytes): Bytes {
    return derive(this.#bytes, EMPTY, info);
  }

  reveal(): Bytes {
    return this.#bytes.slice();
  }
}
