import { Fault } from "../api/problem";
import { type Bytes, equalBytes, unshared } from "../crypto/bytes";
import { damaged } from "../crypto/failure";
import type { Chunks } from "../crypto/streams";
import { save as offer } from "../ui/save";
import { downloader, streamDownload } from "./stream-download";

const SMALL = 8 << 20;
const MOST_READ_ONCE = 64 << 20;
const MOST_IN_MEMORY = 256 << 20;

/**
 * Hands plaintext to the browser as a download, never as a page, and through no storage of the
 * site's. The browser gets no byte that is not verified: Firefox keeps what a failed download has
 * written, and no page can delete that.
 *
 * @param read gives the same blocks each time
 * @param verified a stored file's blocks are verified as they come. A file on disk is verified only
 *   at its end, and is read twice if it is too large to hold.
 */
export async function save(
  file: { name: string; size: number | undefined },
  read: () => Chunks,
  verified: "as they come" | "at the end",
  signal: AbortSignal,
): Promise<void> {
  const blocks = read();
  const held: Bytes[] = [];
  if (!(await endsWithin(SMALL, blocks, held))) {
    const streaming = await downloader();
    if (streaming) {
      const safe =
        verified === "as they come" || (await endsWithin(MOST_READ_ONCE - SMALL, blocks, held))
          ? resumed(held, blocks)
          : matching(await digestsOf(resumed(held, blocks)), read());
      return streamDownload(streaming, file, safe, signal);
    }
    if (!(await endsWithin(MOST_IN_MEMORY - SMALL, blocks, held))) {
      throw new Fault(
        "too-large",
        "A file this large needs a service worker, which this window does not allow: use an ordinary window, or the command line.",
      );
    }
  }
  offer(file.name, ...held.map(unshared));
}

async function endsWithin(length: number, blocks: Chunks, into: Bytes[]): Promise<boolean> {
  for (let taken = 0; taken <= length;) {
    const next = await blocks.next();
    if (next.done) return true;
    into.push(next.value);
    taken += next.value.length;
  }
  return false;
}

/** The held blocks, which it lets go of, and then the rest. */
async function* resumed(held: Bytes[], rest: Chunks): Chunks {
  yield* held.splice(0);
  yield* rest;
}

async function digestsOf(blocks: Chunks): Promise<Bytes[]> {
  const digests: Bytes[] = [];
  for await (const block of blocks) digests.push(await sha256(block));
  return digests;
}

/** The file may have changed by the second time, so only a block that was verified passes. */
async function* matching(digests: Bytes[], blocks: Chunks): Chunks {
  for (const digest of digests) {
    const next = await blocks.next();
    if (next.done || !equalBytes(await sha256(next.value), digest)) {
      throw damaged("The file changed after it was verified: choose it again.");
    }
    yield next.value;
  }
}

async function sha256(block: Bytes): Promise<Bytes> {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", unshared(block)));
}
