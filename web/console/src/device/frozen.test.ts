import "fake-indexeddb/auto";
import { mkdirSync, writeFileSync } from "node:fs";
import { clear, createStore, entries, get, set } from "idb-keyval";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { fromBase64 } from "../crypto/bytes";
import { loadPairing } from "../crypto/pairing";
import { cases } from "../crypto/vectors.fixture";
import { SeenRevisions } from "../engine/spaces/seen-revisions";
import { Boards } from "./boards";
import { conceal } from "./conceal";
import { Device } from "./device";
import { freeze } from "./freezing.double";
import { authority, gatewayWith, thawed } from "./frozen.double";
import { pinnedIntroduction } from "./pins";
import { adoptPlainRecords } from "./seen";
import { checkLatest, lastSeenOf } from "./last-seen";

const releases = import.meta.glob("../../../../tests/frozen/*/browser.json", {
  eager: true,
  import: "default",
});
const store = createStore("roleseal", "records");

vi.stubGlobal("navigator", { userAgent: "", locks: { request: (_, work) => work() } });
await loadPairing();

// Left for the next release to freeze, and read back here like those that are frozen.
const today = JSON.stringify(await freeze(store), null, 2) + "\n";
mkdirSync("../target", { recursive: true });
writeFileSync("../target/browser.json", today);
const all = [...Object.entries(releases), ["today's console", JSON.parse(today)]];

afterEach(() => vi.useRealTimers());

test.each(["1.0", "2.0"])("the records of release %s are found", (release) => {
  expect(Object.keys(releases)).toContain(`../../../../tests/frozen/${release}/browser.json`);
});

describe.each(all)("the records of %s", (_, frozen) => {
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

  test("hold one KEM key from their first visit on", async () => {
    const sent = [];
    const POST = async (_, { body }) => ({ data: { sent: sent.push(body.kemKey) } });
    await new Device({ authority: { ...authority, POST } }, frozen.account).status();
    await new Device({ authority: { ...authority, POST } }, frozen.account).status();
    expect(fromBase64(sent[0])).toHaveLength(1 + 1184 + 64);
    expect(sent).toEqual([sent[0], sent[0]]);
  });

  test("still refuse an older board and an older version", async () => {
    vi.setSystemTime(frozen.time);
    const gateway = gatewayWith(frozen.earlierBoards);
    await expect(new Boards({ gateway }, frozen.account.home).own()).rejects.toThrow("older board");
    await adoptPlainRecords(frozen.account);
    const seen = await lastSeenOf(frozen.file);
    expect(() => checkLatest(seen, { ...frozen.file, version: 2 })).toThrow("it was version 3");
  });

  test("tell the next person nothing of a file once their user has signed in", async () => {
    await adoptPlainRecords(frozen.account);
    const seen = (await entries(store)).filter(([name]) => name.startsWith("seen/"));
    expect(seen).toHaveLength(frozen.entry ? 2 : 1);
    expect(seen.filter(([name]) => !name.startsWith("seen/~~"))).toEqual([]);
    expect(seen.map(([, { id }]) => id)).toContain(conceal(frozen.file.id));
    expect(JSON.stringify(seen)).not.toContain(frozen.file.id);
  });

  // The first release had no spaces.
  test.runIf(frozen.entry)("still refuse an earlier revision in a space", async () => {
    const { space, id, revision } = frozen.entry;
    const revisions = await SeenRevisions.of(space);
    expect(revisions.is(id, "its encoding")).toBe(true);
    expect(() => revisions.check(id, revision - 1, "another")).toThrow("an earlier revision");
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
