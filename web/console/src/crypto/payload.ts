import { Encrypter, Stanza } from "age-encryption";
import { Fault } from "../api/problem";
import { type Bytes, concat, EMPTY, equalBytes, unshared, utf8 } from "./bytes";
import { Encoder } from "./encoding";
import { damaged } from "./failure";
import { FileKey } from "./file-key";
import { decrypterFor, type Header, readHeader } from "./header";
import { type Chunks, chunksOf, inBlocks, preceded, streamOf } from "./streams";

const NONCE_LENGTH = 16;
const CHUNK_LENGTH = 64 << 10;
const TAG_LENGTH = 16;
export const LEAF_LENGTH = 1 << 20;

/** The length of the payload, nonce included, for so much plaintext. */
export function sealedLength(plaintextLength: number): number {
  const chunks = Math.max(1, Math.ceil(plaintextLength / CHUNK_LENGTH));
  return NONCE_LENGTH + plaintextLength + chunks * TAG_LENGTH;
}

/** The inverse of {@link sealedLength}. */
export function plaintextLength(sealed: number): number {
  const chunks = Math.ceil((sealed - NONCE_LENGTH) / (CHUNK_LENGTH + TAG_LENGTH));
  const length = sealed - NONCE_LENGTH - chunks * TAG_LENGTH;
  if (length < 0 || sealedLength(length) !== sealed) throw cutShort();
  return length;
}

/** A payload under a fresh file key, without the header, which can be made only after it. */
export async function sealPayload(plaintext: Chunks): Promise<{ key: FileKey; payload: Chunks }> {
  let chosen = EMPTY;
  const encrypter = new Encrypter();
  encrypter.addRecipient({
    wrapFileKey: (fileKey) => {
      chosen = fileKey;
      return [new Stanza(["discarded"], EMPTY)];
    },
  });
  const { payload } = await readHeader(chunksOf(await encrypter.encrypt(streamOf(plaintext))));
  return { key: new FileKey(chosen), payload };
}

/**
 * The plaintext. Every byte is authentic under the file key, but the content is whole only once the
 * last has been followed by the end.
 *
 * @param signedDigest for a sealed copy, which comes without its leaves; it is checked at the end
 */
export async function* openPayload(
  header: Header,
  key: FileKey,
  payload: Chunks,
  signedDigest?: Bytes,
): Chunks {
  const digest = new PayloadDigest();
  const file = streamOf(preceded(header.encoded, signedDigest ? digest.over(payload) : payload));
  try {
    yield* chunksOf(await decrypterFor(key).decrypt(file));
  } catch (error) {
    throw error instanceof Fault ? error : cutShort();
  }
  if (signedDigest && !equalBytes(await digest.root(), signedDigest)) {
    throw damaged(
      "The file is damaged or forged, as its content is not what its writer signed: get a fresh copy.",
    );
  }
}

/**
 * A two-level SHA-256 tree over a sealed payload, nonce included.
 *
 *     leaf = SHA-256(label("roleseal/v1/payload-leaf") || up to 1 MiB of the payload)
 *     root = SHA-256(label("roleseal/v1/payload-root") || length in 8 bytes || every leaf)
 */
export class PayloadDigest {
  readonly #leaves = new Encoder();
  #length = 0;

  /** The same bytes, which are hashed as they pass. */
  async *over(payload: Chunks): Chunks {
    for await (const leaf of inBlocks(payload, LEAF_LENGTH)) {
      this.#leaves.fixed(await leafOf(leaf));
      this.#length += leaf.length;
      yield leaf;
    }
  }

  root(): Promise<Bytes> {
    return rootOf(this.#length, this.#leaves.finish());
  }
}

export function leafOf(piece: Bytes): Promise<Bytes> {
  return labelledSha256("roleseal/v1/payload-leaf", piece);
}

export function rootOf(payloadLength: number, leaves: Bytes): Promise<Bytes> {
  const length = new Uint8Array(8);
  new DataView(length.buffer).setBigUint64(0, BigInt(payloadLength));
  return labelledSha256("roleseal/v1/payload-root", concat(length, leaves));
}

export function cutShort(): Fault {
  return damaged("The file is cut short or damaged: get a fresh copy.");
}

async function labelledSha256(label: string, data: Bytes): Promise<Bytes> {
  const input = concat(Uint8Array.of(0, 0, 0, label.length), utf8(label), data);
  return new Uint8Array(await crypto.subtle.digest("SHA-256", unshared(input)));
}
