import "fake-indexeddb/auto";
import { clear, createStore, get, set } from "idb-keyval";
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { fromBase64 } from "../crypto/bytes";
import { loadPairing } from "../crypto/pairing";
import { cases } from "../crypto/vectors.fixture";
import { Boards } from "./boards";
import { Device } from "./device";
import { pinnedIntroduction } from "./pins";
import { checkLatest, sightingOf } from "./sightings";

const releases = import.meta.glob("../../../../frozen/*/browser.json", {
  eager: true,
  import: "default",
});
const store = createStore("roleseal", "records");
const authority = {
  POST: async () => ({ data: {} }),
  GET: async () => ({ data: { state: "PENDING" } }),
};

/** How a frozen file spells what IndexedDB holds and JSON cannot. */
const THAW = {
  $map: async (entries) => new Map(await thawed(entries)),
  $bigint: BigInt,
  $bytes: fromBase64,
  $buffer: (text) => Uint8Array.from(fromBase64(text)).buffer,
  $key: (text) => crypto.subtle.importKey("raw", fromBase64(text), "AES-GCM", false, ["decrypt"]),
};

async function thawed(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return Promise.all(value.map(thawed));
  const [[tag, inner]] = Object.entries(value);
  return tag in THAW ? THAW[tag](inner) : Object.fromEntries(await thawed(Object.entries(value)));
}

beforeAll(async () => {
  vi.stubGlobal("navigator", { userAgent: "", locks: { request: (_, work) => work() } });
  await loadPairing();
});

afterEach(() => vi.useRealTimers());

describe.each(Object.entries(releases))("the records of %s", (_, frozen) => {
  const status = () => new Device({ authority }, frozen.account).status();

  beforeEach(async () => {
    await clear(store);
    for (const [name, record] of Object.entries(await thawed(frozen.records))) {
      await set(name, record, store);
    }
  });

  test("are the same device", async () => {
    expect((await status()).id).toBe(frozen.deviceId);
  });

  test("still refuse an older board and an older version", async () => {
    vi.setSystemTime(frozen.time);
    const gateway = { POST: async () => ({ data: frozen.earlierBoards }) };
    await expect(new Boards({ gateway }, frozen.account.home).own()).rejects.toThrow("older board");
    const seen = await sightingOf(frozen.file);
    expect(() => checkLatest(seen, { ...frozen.file, version: 2 })).toThrow("it was version 3");
  });

  test("still hold an address to its organisation", async () => {
    const another = cases.find((one) => one.kind === "introduction" && one.about === "good");
    await expect(pinnedIntroduction(frozen.address, another.input.bytes)).rejects.toThrow(
      "may be forged",
    );
  });

  test("are refused by name, and kept, once a newer console has had them", async () => {
    await set("format", 2, store);
    await expect(status()).rejects.toThrow("have format 2, and this console reads format 1");
    expect(await get("format", store)).toBe(2);
  });
});
