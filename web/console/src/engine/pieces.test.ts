import { createCipheriv, createHash, hkdfSync, randomBytes } from "node:crypto";
import { Readable } from "node:stream";
import { describe, expect, test, vi } from "vitest";
import { FileKey } from "../crypto/file-key";
import { leavesOf } from "./gateway.double";
import { engine, gateway, narrow, put, refused } from "./rig.double";

const MIB = 1 << 20;
const CHUNK = 65_536;
const CONTENT = randomBytes(3 * MIB + 100);

const hashOf = (bytes) => createHash("sha256").update(bytes).digest("hex");
const asked = (route) => gateway.heard.filter((name) => name === route).length;

/** Stores a file, and gives its key too, as any of its readers could to the gateway. */
async function putAndLeak(name, content) {
  const derive = vi.spyOn(FileKey.prototype, "derive");
  const stored = await put(name, content);
  const key = derive.mock.contexts.at(-1).reveal();
  derive.mockRestore();
  return { stored, key };
}

/** The payload with other content in one full chunk, which is sealed as its writer would seal it. */
function withChunk(payload, key, index, plaintext) {
  const payloadKey = hkdfSync("sha256", key, payload.subarray(0, 16), "payload", 32);
  const nonce = Buffer.alloc(12);
  nonce.writeUInt32BE(index, 7);
  const cipher = createCipheriv("chacha20-poly1305", Buffer.from(payloadKey), nonce, {
    authTagLength: 16,
  });
  const sealed = Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
  const changed = Buffer.from(payload);
  sealed.copy(changed, 16 + index * (CHUNK + 16));
  return changed;
}

async function forged(name, content, index) {
  const { stored, key } = await putAndLeak(name, content);
  const honest = stored.payload;
  const same = withChunk(honest, key, index, content.subarray(index * CHUNK, (index + 1) * CHUNK));
  expect(same.equals(honest), "the forger seals just as the writer does").toBe(true);
  stored.payload = withChunk(honest, key, index, Buffer.alloc(CHUNK));
  gateway.lies.leaves = () => leavesOf(honest);
  return stored;
}

/** Reads all that the page is given into `released`. */
async function read(file, released = []) {
  await engine.open(0, file, "this version");
  for (let block; (block = await engine.read(0));) released.push(block);
  return Buffer.concat(released);
}

describe("an honest gateway", () => {
  // The second of these fills its only piece, and one more byte needs a second.
  test.each([
    [0, 0],
    [MIB - 17 * 16, 0],
    [MIB - 17 * 16 + 1, 1],
    [CONTENT.length, 1],
  ])("gives %i bytes once, with %i requests for leaves", async (size, requests) => {
    const { file } = await put("a", CONTENT.subarray(0, size));
    expect(hashOf(await read(file))).toBe(hashOf(CONTENT.subarray(0, size)));
    expect([asked("leaves"), asked("payload")]).toEqual([requests, 1]);
  });

  test("may give an old file's leaves one at a time", async () => {
    const { file } = await put("a", CONTENT);
    gateway.lies.leaves = (leaves) => leaves.subarray(0, 32);
    expect(hashOf(await read(file))).toBe(hashOf(CONTENT));
    expect(asked("leaves")).toBe(4);
  });
});

describe("a gateway with the file key", () => {
  test.each([0, 31, 40])("gets nothing of a forged chunk %i released", async (index) => {
    const { file } = await forged("a", CONTENT, index);
    const released = [];
    await refused(read(file, released), "not what its writer signed");
    const start = Buffer.concat(released);
    expect(start.length).toBeLessThanOrEqual(index * CHUNK);
    expect(hashOf(start)).toBe(hashOf(CONTENT.subarray(0, start.length)));
  });

  test("gets nothing of a forged file of one piece released", async () => {
    const { file } = await forged("a", CONTENT.subarray(0, 3 * CHUNK), 0);
    const released = [];
    await refused(read(file, released), "not what its writer signed");
    expect(released).toHaveLength(0);
  });

  test("gets no forged chunk sealed under a new key", async () => {
    const { file } = await forged("a", CONTENT, 0);
    gateway.heard = [];
    await refused(engine.rekey(0, file, narrow, vi.fn()), "not what its writer signed");
    expect(gateway.heard).not.toContain("part");
  });

  test.each([
    ["the forgery's", (stored) => leavesOf(stored.payload)],
    ["another file's", (_, other) => leavesOf(other.payload)],
    ["short", (stored) => leavesOf(stored.payload).subarray(1)],
    ["none", () => new Uint8Array()],
    ["too many", (stored) => Buffer.concat([leavesOf(stored.payload), Buffer.alloc(32)])],
  ])("is not asked for the payload if its leaves are %s", async (_, lie) => {
    const other = await put("other", CONTENT);
    const stored = await forged("a", CONTENT, 0);
    gateway.lies.leaves = () => lie(stored, other);
    await refused(read(stored.file), "checksums");
    expect(asked("payload")).toBe(0);
  });

  test("cannot send leaves without end, or list another size", async () => {
    const { file } = await put("a", CONTENT);
    for (const size of [file.size - 1, 2 * MIB, 2 ** 50]) {
      await refused(read({ ...file, size }), "checksums");
    }
    await refused(read({ ...file, size: 5 }), "not what its writer signed");
    gateway.lies.leaves = () =>
      Readable.from(
        (function* () {
          for (;;) yield Buffer.alloc(MIB);
        })(),
      );
    await refused(read(file), "too long", "internal");
  });

  test.each([
    ["cut after a piece", (payload) => payload.subarray(0, 2 * MIB)],
    ["extended", (payload) => Buffer.concat([payload, Buffer.alloc(1)])],
  ])("cannot end a payload that is %s", async (_, lie) => {
    const { file } = await put("a", CONTENT);
    gateway.lies.payload = lie;
    await refused(read(file));
  });
});
