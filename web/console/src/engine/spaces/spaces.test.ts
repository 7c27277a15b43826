import { crc32 } from "node:zlib";
import { createStore, entries } from "idb-keyval";
import { describe, expect, test, vi } from "vitest";
import { utf8 } from "../../crypto/bytes";
import { parseHeader } from "../../crypto/header";
import { authored, bindInSpace } from "../../crypto/space-version";
import { roleStanzasIn } from "../../crypto/stanza";
import { AuthorityDouble } from "../authority.double";
import {
  authority,
  engine,
  gateway,
  NURSE,
  put,
  readAll,
  refused,
  reload,
  wide,
} from "../rig.double";
import {
  BY_NAME,
  find,
  inBin,
  namesIn,
  read,
  sealer,
  sealFile,
  setAside,
  space,
  store,
  write,
} from "./space.double";

const timesHeard = (route) => gateway.heard.filter((one) => one === route).length;

async function readersOf({ header }) {
  const [{ capsule }] = roleStanzasIn(await parseHeader(header));
  return capsule.parts.map(({ organisation }) => organisation).sort();
}

function letPartnerIn() {
  const partner = new AuthorityDouble("institute");
  authority.partners = [partner];
  space.onBoard.partners = { [partner.id]: [NURSE] };
  authority.epoch++;
  return partner;
}

/** By the zip's directory, with each file's checksum verified. */
function unzip(zip) {
  const files = {};
  for (let at = zip.readUInt32LE(zip.length - 6); at < zip.length - 22;) {
    const [size, length] = [zip.readUInt32LE(at + 24), zip.readUInt16LE(at + 28)];
    const start = zip.readUInt32LE(at + 42) + 30 + length;
    const content = zip.subarray(start, start + size);
    expect(crc32(content)).toBe(zip.readUInt32LE(at + 16));
    files[zip.toString("utf8", at + 46, at + 46 + length)] = content.toString();
    at += 46 + length;
  }
  return files;
}

describe("looking", () => {
  test("a folder comes a page at a time, with folders first and names in natural order", async () => {
    ["visit 10", "Visit 2", "visit 1"].forEach((name) => space.add(name, space.id, 1));
    space.add("zeta");
    expect(await namesIn()).toEqual(["zeta", "visit 1", "Visit 2", "visit 10"]);
    expect(await namesIn(space.id, { descending: true, offset: 1, limit: 2 })).toEqual([
      "visit 10",
      "Visit 2",
    ]);
    expect(await namesIn(space.id, { only: "folders" })).toEqual(["zeta"]);
  });

  test("a colleague's change comes by the feed, and raises the stamp", async () => {
    const id = space.add("draft");
    const stamp = await engine.spaces.refresh(space.ref);
    expect(await engine.spaces.refresh(space.ref)).toBe(stamp);
    space.revise(id, "final");
    expect(await engine.spaces.refresh(space.ref)).toBeGreaterThan(stamp);
    expect(await find("FINAL")).toMatchObject({ id, name: "final", changedBy: "bo" });
  });

  test("a search asks no server, and passes over the bin", async () => {
    const [kept, binned] = [space.add("kept"), space.add("binned")];
    [kept, binned].forEach((folder) => space.add("Blut Maße.csv", folder, 1));
    space.revise(binned, "binned", { removed: true });
    await engine.spaces.open(space.ref);
    gateway.heard.length = 0;
    const { items } = await engine.spaces.search(space.ref, space.id, "masse blut", BY_NAME);
    expect(items.map(({ path }) => path)).toEqual(["kept/Blut Maße.csv"]);
    expect(gateway.heard).toEqual([]);
  });

  test("an auditor gets names from the authority, purged ones too, and opens nothing", async () => {
    const folder = space.add("visits");
    const file = space.add("a.csv", folder, 1);
    space.revise(folder, "visits", { removed: true });
    space.list(space.listed.get(folder).entry, { purged: true });
    space.right = "LIST";
    expect(await engine.spaces.pathsOf(space.ref, [file])).toEqual({ [file]: "visits/a.csv" });
    expect(await engine.spaces.idsMatching(space.ref, "ITS/a", 10)).toEqual([file]);
    expect(gateway.heard).not.toContain("opens");
  });

  test("no request and no record of the browser's has a name, an id or a key in it", async () => {
    const { id } = await write("Oncology/Whitfield.csv", "1,2,3");
    await read({ id });
    expect(gateway.requests.join()).not.toMatch(/oncology|whitfield/i);
    const records = await entries(createStore("roleseal", "records"));
    const seen = JSON.stringify(records.filter(([name]) => name.startsWith("seen/")));
    expect(seen).toContain("seen/");
    expect(seen).not.toMatch(new RegExp(`oncology|whitfield|${id}|${space.id}`, "i"));
    const opens = timesHeard("opens");
    await reload().spaces.open(space.ref);
    expect(timesHeard("opens")).toBe(opens + 1);
  });
});

describe("changing", () => {
  test("folders are made, renamed, moved, removed, restored and purged", async () => {
    const { spaces } = engine;
    const a = await spaces.mkdir(space.ref, space.id, "a");
    const b = await spaces.rename(space.ref, await spaces.mkdir(space.ref, space.id, "x"), "b");
    await spaces.move(space.ref, [b], a.id);
    await refused(spaces.move(space.ref, [a], b.id), "into itself", "invalid");
    await spaces.remove(space.ref, [await find("a/b")]);
    await spaces.remove(space.ref, [a]);
    expect(await inBin()).toEqual(["a", "a/b"]);
    await spaces.restore(space.ref, [(await spaces.item(space.ref, b.id)).item]);
    await spaces.purge(space.ref, [a.id]);
    expect([await namesIn(), await inBin(), await setAside()]).toEqual([["b"], [], []]);
  });

  test("a name that a colleague has just taken, and a stale item, are conflicts", async () => {
    const mine = await engine.spaces.mkdir(space.ref, space.id, "mine");
    space.add("Theirs");
    await refused(engine.spaces.mkdir(space.ref, space.id, "THEIRS"), "'Theirs'", "conflict");
    space.revise(mine.id, "ours");
    await refused(engine.spaces.remove(space.ref, [mine]), "'ours' was changed", "conflict");
    expect(await namesIn()).toEqual(["ours", "Theirs"]);
  });

  test("a reader cannot change anything, and an archived space takes no file", async () => {
    space.right = "READ";
    await refused(engine.spaces.mkdir(space.ref, space.id, "a"), "do not edit", "not-allowed");
    space.right = "EDIT";
    space.onBoard.archived = true;
    authority.epoch++;
    await refused(write("a"), "archived", "not-allowed");
    expect(gateway.heard).not.toContain("begin");
  });
});

describe("files", () => {
  test("versions follow each other, and the same content adds none", async () => {
    const second = await write("t/a.csv", "two", await write("t/a.csv", "one"));
    const again = await store([{ name: "", file: new File(["two"], "x"), replaces: second }]);
    expect(again).toEqual({ stored: [0], failed: [], unchanged: [0] });
    expect([await read(second), await read(second, 1)]).toEqual(["two", "one"]);
    expect(await engine.spaces.versions(space.ref, second.id)).toMatchObject([
      { name: "t/a.csv", version: 1 },
      { name: "t/a.csv", version: 2 },
    ]);
  });

  test("a stale copy buries no newer version, and is not sent", async () => {
    const first = await write("a", "one");
    await write("a", "theirs", first);
    await refused(write("a", "mine", first), "has version 2", "conflict");
    await refused(write("A", "mine"), "has 'a' already", "conflict");
    expect([timesHeard("begin"), await read(first)]).toEqual([2, "theirs"]);
  });

  test("during an upload a colleague's rename is kept, and their version is a conflict", async () => {
    const first = await write("a", "one");
    gateway.before.part = () => space.revise(first.id, "b");
    const second = await write("a", "second", first);
    expect(second).toMatchObject({ name: "b", version: 2 });
    gateway.before.part = () => space.revise(first.id, "b", { version: 3 });
    await refused(write("b", "third", second), "has version 3", "conflict");
    expect(gateway.heard).toContain("abort");
  });

  test("a selection comes as a zip of the announced size, with its empty folders", async () => {
    await write("top/in/é.csv", "1,2,3");
    await write("top/..\\b", "");
    await store([{ name: "top/empty" }]);
    const recalled = space.add("gone", (await find("top")).id, 1);
    space.list(space.listed.get(recalled).entry, { recalled: true });
    const opened = await engine.spaces.openZip(0, space.ref, [(await find("top")).id]);
    const zip = await readAll();
    expect(opened).toEqual({ size: zip.length, files: 2, leftOut: ["top/gone"] });
    expect(unzip(zip)).toEqual({
      "top/": "",
      "top/empty/": "",
      "top/in/": "",
      "top/in/é.csv": "1,2,3",
      "top/..＼b": "",
    });
  });

  test("own files come as a zip too", async () => {
    const { file } = await put("own/a", "mine");
    await engine.spaces.openZipOfFiles(0, [{ file, name: "a" }]);
    expect(unzip(await readAll())).toEqual({ a: "mine" });
  });

  test("an own file moves in with its versions, and no content is sent", async () => {
    await put("own", "one");
    const { file } = await put("own", "two");
    gateway.heard.length = 0;
    const moves = [{ file, name: "in/a" }];
    const report = await engine.spaces.moveIn(0, space.ref, space.id, moves, vi.fn());
    expect([report, timesHeard("part")]).toEqual([{ stored: [0], failed: [] }, 0]);
    const moved = await find("in/a");
    expect([await read(moved, 1), await read(moved)]).toEqual(["one", "two"]);
  });

  test("an own file with an expiry stays out, though the listing shows none", async () => {
    const { file } = await put("own", "one", { ...wide, expires: new Date(Date.now() + 9000) });
    const moves = [{ file, name: "a" }];
    const { failed } = await engine.spaces.moveIn(0, space.ref, space.id, moves, vi.fn());
    expect(failed).toMatchObject([{ kind: "invalid", why: expect.stringContaining("expiry") }]);
    expect(gateway.heard).not.toContain("stage");
  });
});

describe("partners", () => {
  test("a manager's run lets a new partner in, and keeps the first writer's word", async () => {
    const id = space.add("a", space.id, 1);
    const slot = { spaceId: space.id, entryId: id, version: 1 };
    const byBo = (digest) =>
      bindInSpace(space.editorKey, authored(sealer("bo"), slot, digest, new Date()));
    const file = { id, name: id, originId: authority.id, version: 1, size: 3 };
    gateway.versions.push({ file, ...(await sealFile(utf8("one"), byBo, "bo")) });
    space.pending = [file];
    const partner = letPartnerIn();
    const report = await engine.spaces.writeHeaders(0, space.ref, vi.fn());
    expect(report).toEqual({ upgraded: 1, left: [] });
    expect(await readersOf(gateway.versions[0])).toEqual([authority.id, partner.id].sort());
    expect((await engine.spaces.openFile(0, space.ref, id)).writer.user).toBe("bo");
    expect((await readAll()).toString()).toBe("one");
  });

  test("a partner that cannot be sealed to stops no write, and loses no header", async () => {
    letPartnerIn().until = new Date(0);
    await write("a");
    expect(await readersOf(gateway.versions[0])).toEqual([authority.id]);
    space.pending = [gateway.versions[0].file];
    await refused(engine.spaces.writeHeaders(0, space.ref, vi.fn()), "institute", "unreachable");
    expect(gateway.heard).not.toContain("stage");
  });
});
