import { beforeEach, expect, test, vi } from "vitest";
import { ofLength } from "../engine/detached";
import { save as offer } from "../ui/save";
import { save } from "./save";
import { downloader, streamDownload } from "./stream-download";

vi.mock("../ui/save", () => ({ save: vi.fn() }));
vi.mock("./stream-download", () => ({ downloader: vi.fn(), streamDownload: vi.fn() }));

const MIB = 1 << 20;
const BLOCK = new Uint8Array(MIB);
const OTHER = new Uint8Array(MIB).fill(1);
const file = { name: "scan", size: undefined };
let streamed;

async function* blocks(count, verified = true) {
  for (let made = 0; made < count; made++) yield BLOCK;
  if (!verified) throw new Error("forged");
}

beforeEach(() => {
  vi.resetAllMocks();
  streamed = 0;
  downloader.mockResolvedValue({});
  streamDownload.mockImplementation(async (_downloader, _file, supplied) => {
    for await (const block of supplied) streamed += block.length;
  });
});

test.each([
  [9, 1],
  [64, 1],
  [70, 2],
])("all of %i verified mebibytes are streamed, after %i readings", async (count, readings) => {
  const read = vi.fn(() => blocks(count));
  await save(file, read, "at the end");
  expect(streamed).toBe(count * MIB);
  expect(read).toHaveBeenCalledTimes(readings);
});

test("a large stored file is read once, and streamed before its end has come", async () => {
  let atTheEnd;
  const read = vi.fn(async function* () {
    yield* blocks(70);
    atTheEnd = streamed;
  });
  await save(file, read, "as they come");
  expect(atTheEnd).toBe(70 * MIB);
  expect(read).toHaveBeenCalledOnce();
});

test.each([1, 9, 20, 70])("no download begins if %i mebibytes are forged", async (count) => {
  await expect(save(file, () => blocks(count, false), "at the end")).rejects.toThrow("forged");
  expect(streamDownload).not.toHaveBeenCalled();
  expect(offer).not.toHaveBeenCalled();
});

test.each([12, 21])("no download begins if %i mebibytes are listed for 20", async (listed) => {
  await expect(save(file, () => ofLength(listed * MIB, blocks(20)), "at the end")).rejects.toThrow(
    "size",
  );
  expect(streamDownload).not.toHaveBeenCalled();
});

test.each([
  ["differs", [BLOCK, BLOCK, OTHER, BLOCK]],
  ["ends early", [BLOCK, BLOCK]],
])("a second reading passes only until it %s", async (_, second) => {
  const read = vi.fn(async function* () {
    yield* second;
  });
  read.mockReturnValueOnce(blocks(70));
  await expect(save(file, read, "at the end")).rejects.toThrow("changed after it was verified");
  expect(streamed).toBe(2 * MIB);
});

test("without a service worker, a file is saved from memory up to a limit", async () => {
  downloader.mockResolvedValue(undefined);
  await expect(save(file, () => blocks(300), "at the end")).rejects.toThrow(
    "needs a service worker",
  );
  expect(offer).not.toHaveBeenCalled();
  await save(file, () => blocks(70), "at the end");
  expect(offer.mock.calls[0]).toHaveLength(1 + 70);
});
