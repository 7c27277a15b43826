import { chacha20poly1305 } from "@noble/ciphers/chacha.js";
import { sha256 } from "@noble/hashes/sha2.js";
import type { FileIdentity } from "./binding";
import { type Bytes, EMPTY, randomBytes, utf8 } from "./bytes";
import { Encoder } from "./encoding";
import { derive } from "./file-key";
import { labelled } from "./labels";
import { decodeG2, type Scalar } from "./pairing";
import type { Chunks } from "./streams";

const VERSION = 1;
const SALT_LENGTH = 24;
const ZERO_NONCE = new Uint8Array(12);

/** A mark costs one more hash of the content, so a larger file goes without. */
export const LARGEST_MARKED = 128 << 20;

/**
 * Makes one version's content mark: the SHA-256 of its plaintext, encrypted under a key that only
 * the writer's devices have. By it they recognise the content without opening the file.
 */
export class Marker {
  readonly #content = sha256.create();
  readonly #key: Bytes;

  /** g2^m = (U^m)^(1/u). */
  constructor(issued: Bytes, u: Scalar) {
    this.#key = derive(decodeG2(issued).pow(u.inverse()).encode(), EMPTY, labelled("mark-key"));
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
    const salt = randomBytes(SALT_LENGTH);
    const place = labelled("sealed-secret", utf8(`${id}/${version}/${name}`));
    const cipher = chacha20poly1305(derive(this.#key, salt, place), ZERO_NONCE);
    const sealed = cipher.encrypt(this.#content.clone().digest());
    return new Encoder().number(VERSION).fixed(salt).bytes(sealed).finish();
  }
}
