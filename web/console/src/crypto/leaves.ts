import { type Bytes, equalBytes } from "./bytes";
import { Encoder } from "./encoding";
import { damaged } from "./failure";
import { cutShort, LEAF_LENGTH, leafOf, rootOf } from "./payload";
import { type Chunks, inBlocks } from "./streams";

// A piece is 1 MiB of a sealed payload, or what is left at its end. Its leaf is its hash in the
// digest that the writer signed.

const HASH_LENGTH = 32;
/** The pieces of the largest stored payload. */
const MOST_PIECES = 160_000;

/** The most bytes of leaves in one answer of a gateway. */
export const LONGEST_LEAVES_ANSWER = 16_384 * HASH_LENGTH;

/** Gives the joined leaves from one piece on, and at least one. */
export type LeavesSource = (from: number) => Promise<Bytes>;

/** The payload, with no byte of a piece before all of that piece is known to be its writer's. */
export async function* verifiedPieces(
  signed: { digest: Bytes; length: number },
  source: LeavesSource,
  payload: Chunks,
): Chunks {
  const count = Math.ceil(signed.length / LEAF_LENGTH);
  // A payload of one piece gives the digest by itself.
  const leaves = count === 1 ? undefined : await leavesOf(count, source);
  const isSigned = async (all: Bytes) =>
    equalBytes(await rootOf(signed.length, all), signed.digest);
  if (leaves && !(await isSigned(leaves))) throw wrongLeaves();
  let index = 0;
  for await (const piece of inBlocks(payload, LEAF_LENGTH)) {
    const leaf = await leafOf(piece);
    const expected = leaves?.subarray(index * HASH_LENGTH, (index + 1) * HASH_LENGTH);
    if (index++ >= count || !(expected ? equalBytes(leaf, expected) : await isSigned(leaf))) {
      throw damaged(
        "The stored file is damaged or forged, as its content is not what its writer signed: tell an administrator.",
      );
    }
    yield piece;
  }
  if (index < count) throw cutShort();
}

/** Every answer must bring a leaf, so that the asking ends. */
async function leavesOf(count: number, source: LeavesSource): Promise<Bytes> {
  if (count > MOST_PIECES) throw wrongLeaves();
  const leaves = new Encoder();
  for (let held = 0; held < count;) {
    const more = await source(held);
    held += more.length / HASH_LENGTH;
    if (more.length === 0 || !Number.isInteger(held) || held > count) throw wrongLeaves();
    leaves.fixed(more);
  }
  return leaves.finish();
}

function wrongLeaves() {
  return damaged(
    "The file is damaged or forged, as its size or its checksums are not what its writer signed: tell an administrator.",
  );
}
