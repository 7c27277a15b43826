import { expect, test } from "vitest";
import { concat, randomBytes, utf8 } from "./bytes";
import { FileKey } from "./file-key";
import { MAX_HEADER_LENGTH, readHeader, verifyHeader, writeHeader } from "./header";

const key = new FileKey(randomBytes(16));
const headerOf = (length) => writeHeader([{ args: ["a"], body: new Uint8Array(length) }], key);

/** A start, and then the letter A without end. It counts what has been taken. */
function source(start, pieceLength = 4096) {
  const read = { length: 0 };
  async function* chunks() {
    for (; ; read.length += pieceLength) {
      const piece = start.subarray(read.length, read.length + pieceLength);
      yield concat(piece, new Uint8Array(pieceLength - piece.length).fill(65));
    }
  }
  return { read, chunks: chunks() };
}

test("a short header is read without much of the payload", async () => {
  const { read, chunks } = source(headerOf(5000));
  await readHeader(chunks);
  expect(read.length).toBeLessThanOrEqual(64 << 10);
});

test("a header may end anywhere around the end of a step of reading", async () => {
  for (let length = 48_300; length < 48_400; length += 5) {
    const encoded = headerOf(length);
    const { header } = await readHeader(source(encoded).chunks);
    expect(Buffer.compare(header.encoded, encoded)).toBe(0);
  }
  expect(headerOf(48_300).length).toBeLessThan(64 << 10);
  expect(headerOf(48_395).length).toBeGreaterThan((64 << 10) + 49);
});

test("the header of the largest policy is read", async () => {
  const encoded = headerOf(16_000 * (1136 + 8 + 8 + 49));
  const { header } = await readHeader(source(encoded, 1 << 20).chunks);
  await verifyHeader(header, key);
  expect(header.stanzas[0].body).toHaveLength(16_000 * 1201);
}, 120_000);

test("a header without end, and what is no header, are given up", async () => {
  const endless = source(utf8("age-encryption.org/v1\n-> a\n"), 1 << 20);
  await expect(readHeader(endless.chunks)).rejects.toThrow("no end within 25 MiB");
  expect(endless.read.length).toBeLessThan(2 * MAX_HEADER_LENGTH);
  const other = source(utf8("%PDF"));
  await expect(readHeader(other.chunks)).rejects.toThrow("not a sealed file");
  expect(other.read.length).toBeLessThanOrEqual(64 << 10);
}, 60_000);
