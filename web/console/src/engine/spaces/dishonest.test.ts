import { describe, expect, test, vi } from "vitest";
import { Fault } from "../../api/problem";
import { randomBytes, toBase64, utf8 } from "../../crypto/bytes";
import { parseHeader } from "../../crypto/header";
import { randomId } from "../../crypto/ids";
import { firstPosition, nextPosition } from "../../crypto/position";
import { SigningKey } from "../../crypto/signing";
import { authored, bindInSpace } from "../../crypto/space-version";
import { roleStanzasIn } from "../../crypto/stanza";
import { forgetSeen } from "../../device/seen";
import { AuthorityDouble } from "../authority.double";
import {
  authority,
  engine,
  gateway,
  get,
  NURSE,
  put,
  readAll,
  refused,
  reload,
} from "../rig.double";
import {
  find,
  inBin,
  namesIn,
  read,
  sealer,
  sealFile,
  setAside,
  space,
  SpaceDouble,
  write,
} from "./space.double";

/** A reader has the name key, and no key that the board names. */
const READERS_KEY = SigningKey.generate();

const aside = (id, words) => ({ id, why: expect.stringContaining(words) });

describe("a gateway that lies about entries", () => {
  test("a reader's forgery is set aside, can be removed, and hides nothing else", async () => {
    space.add("real");
    const id = space.list(space.sign(firstPosition(space.id, space.id, 1), "fake", READERS_KEY));
    expect(await namesIn()).toEqual(["real"]);
    expect(await setAside()).toEqual([aside(id, "signature is wrong")]);
    await refused(read({ id }), "signature is wrong");
    await engine.spaces.removeSetAside(space.ref, id);
    expect([await setAside(), await inBin()]).toEqual([[], [id]]);
  });

  test("another space's entry and an unreadable one are set aside", async () => {
    const id = space.list(space.sign(firstPosition(randomId(), space.id, 0), "theirs"));
    const garbage = { ...space.listed.get(id), entry: toBase64(randomBytes(9)) };
    gateway.lies.feed = (page) => ({ ...page, entries: [...page.entries, garbage] });
    expect(await namesIn()).toEqual([]);
    expect(await setAside()).toEqual([expect.anything(), aside(id, "another space")]);
  });

  test("a forged removal is noticed at once", async () => {
    const id = space.add("a");
    await namesIn();
    space.revise(id, "a", { removed: true }, READERS_KEY);
    await engine.spaces.refresh(space.ref);
    expect(await setAside()).toEqual([aside(id, "signature is wrong")]);
  });

  test("nothing below a forged folder is opened or written to", async () => {
    const file = await write("folder/a");
    space.revise(file.parentId, "other", {}, READERS_KEY);
    await refused(read(file), "signature is wrong");
    await refused(engine.spaces.mkdir(space.ref, file.parentId, "b"), "signature is wrong");
  });

  test("a replayed revision changes nothing, and is noticed after a reload", async () => {
    const first = await write("a", "one");
    const old = space.listed.get(first.id).entry;
    await write("a", "two", first);
    space.list(old);
    expect(await read(first)).toBe("two");
    reload();
    expect(await namesIn()).toEqual([]);
    expect(await setAside()).toEqual([aside(first.id, "an earlier revision")]);
    await refused(read(first), "gone back");
    await refused(engine.spaces.removeSetAside(space.ref, first.id), "gone back");
  });

  test("so is another revision of the same number", async () => {
    const id = space.add("a");
    const rival = space.sign(nextPosition(space.at(id), {}), "refused");
    space.revise(id, "accepted");
    await namesIn();
    space.list(rival);
    expect(await namesIn()).toEqual([]);
    expect(await setAside()).toEqual([aside(id, "another revision")]);
  });

  test("what one tab has seen is not kept from another", async () => {
    const first = await write("a", "one");
    const [behind, old] = [engine, space.listed.get(first.id)];
    reload();
    await write("a", "two", first);
    space.listed.set(first.id, old);
    await refused(behind.spaces.openFile(0, space.ref, first.id), "gone back");
  });

  test("a hidden entry is noticed in a new feed, until the user accepts a restore", async () => {
    const id = space.add("a");
    await namesIn();
    space.listed.delete(id);
    expect(await namesIn()).toEqual(["a"]);
    space.feed = randomId();
    expect(await namesIn()).toEqual([]);
    expect(await setAside()).toEqual([aside(id, "no longer lists it")]);
    await forgetSeen();
    await engine.spaces.close();
    expect(await setAside()).toEqual([]);
  });

  test("a change that is accepted and dropped is noticed", async () => {
    const { id } = await engine.spaces.mkdir(space.ref, space.id, "a");
    space.listed.delete(id);
    reload();
    expect(await setAside()).toEqual([aside(id, "no longer lists it")]);
  });

  test("a claim of a purge drops nothing that no editor has removed", async () => {
    const id = space.add("a");
    space.list(space.listed.get(id).entry, { purged: true });
    expect(await namesIn()).toEqual(["a"]);
  });

  test("real revisions that make a ring are set aside", async () => {
    const [a, b] = [space.add("a"), space.add("b")];
    space.revise(a, "a", { parentId: b });
    space.revise(b, "b", { parentId: a });
    expect(await setAside()).toEqual([aside(a, "no folders"), aside(b, "no folders")]);
    expect(await engine.spaces.idsMatching(space.ref, "a", 10)).toEqual([]);
  });
});

describe("a gateway that lies about headers", () => {
  const content = ({ header, payload }) => ({ header, payload });

  /** Puts a file that this key has placed in this slot in the first version's stead. */
  async function plant(key, slot) {
    const bound = (digest) => bindInSpace(key, authored(sealer(), slot, digest, new Date()));
    Object.assign(gateway.versions[0], await sealFile(utf8("bad"), bound));
  }

  test("another file's, another version's and an own file's are refused unopened", async () => {
    const a = await write("a", "two", await write("a", "one"));
    await write("b", "bbb");
    await put("own", "own");
    const [first, latest, ...others] = gateway.versions;
    gateway.heard.length = 0;
    for (const other of [first, ...others]) {
      Object.assign(latest, content(other));
      await refused(read(a), "another file or version");
    }
    expect(gateway.heard).not.toContain("opens");
  });

  test("a space's header does not pass as an own file's", async () => {
    await write("a", "one");
    const own = await put("own", "own");
    Object.assign(own, content(gateway.versions[0]));
    await refused(get(own.file), "another name or version");
  });

  test("one that a reader placed, or an editor of another space, is refused", async () => {
    const a = await write("a", "one");
    const slot = { spaceId: space.id, entryId: a.id, version: 1 };
    await plant(READERS_KEY, slot);
    await refused(read(a), "signature is wrong");
    await plant(space.editorKey, { ...slot, spaceId: randomId() });
    await refused(read(a), "another file or version");
  });

  test("a former editor who kept the key does forge, with the gateway's help", async () => {
    const a = await write("a", "one");
    await plant(space.editorKey, { spaceId: space.id, entryId: a.id, version: 1 });
    expect(await read(a)).toBe("bad");
  });

  test("a zip ends before any byte of a swapped payload", async () => {
    const a = await write("a", "one");
    await write("b", "two");
    gateway.versions[0].payload = gateway.versions[1].payload;
    await engine.spaces.openZip(0, space.ref, [a.id]);
    await refused(readAll(), "not what its writer signed");
  });

  test("a version of a write that it refused is not read, nor sealed for a partner", async () => {
    const a = await write("a", "one");
    const old = space.listed.get(a.id);
    await write("a", "two", a);
    space.listed.set(a.id, old);
    await forgetSeen();
    reload();
    await refused(read(a, 2), "no version 2", "not-found");
    space.pending = [gateway.versions[1].file];
    const report = await engine.spaces.writeHeaders(0, space.ref, vi.fn());
    expect(report).toMatchObject({ upgraded: 0, left: [{ version: 2 }] });
    expect(gateway.heard).not.toContain("stage");
  });
});

describe("a gateway that lies about a space", () => {
  test("its name and its existence are the board's", async () => {
    const invented = { id: randomId(), originId: authority.id, name: "invented", right: "EDIT" };
    gateway.lies.spaces = (truth) => ({ ...truth, spaces: [invented, ...truth.spaces] });
    expect((await engine.spaces.list()).spaces).toMatchObject([{ id: space.id, name: "study" }]);
    await refused(engine.spaces.open(invented), "no such space", "not-found");
  });

  test("keys of its own choice, or another space's, are refused before anything is written", async () => {
    const other = await SpaceDouble.create("other");
    const real = space.sealed;
    for (const lie of [
      { nameKey: await space.sealKey(randomBytes(32), false) },
      { nameKey: other.sealed.nameKey },
      { nameKey: real.editorKey },
      { editorKey: await space.sealKey(randomBytes(32), true) },
      { editorKey: other.sealed.editorKey },
    ]) {
      space.sealed = { ...real, ...lie };
      await refused(reload().spaces.mkdir(space.ref, space.id, "a"), "not this space's");
    }
    expect(gateway.heard).not.toContain("change");
  });

  test("an auditor takes no other name key than the board's", async () => {
    space.right = "LIST";
    gateway.lies["name key"] = () => ({ wrapped: space.issue(randomBytes(32)) });
    await refused(engine.spaces.open(space.ref), "not this space's");
  });

  test("a partner's view adds no reader, and an earlier board brings none back", async () => {
    const partner = new AuthorityDouble("institute");
    authority.partners = [partner];
    space.onBoard.partners = { [partner.id]: [NURSE] };
    const withPartner = authority.offer();
    space.onBoard.partners = {};
    authority.epoch++;
    await write("a");
    const [{ capsule }] = roleStanzasIn(await parseHeader(gateway.versions[0].header));
    expect(capsule.parts).toMatchObject([{ organisation: authority.id, roles: [NURSE] }]);
    gateway.lies.boards = (truth) => ({ ...truth, home: withPartner });
    await refused(write("b"), "older board");
  });

  test("someone who is taken off keeps no key and no name in memory", async () => {
    space.add("a");
    await find("a");
    gateway.before.feed = () => {
      throw new Fault("not-allowed", "You are not in this space.");
    };
    gateway.lies.spaces = () => ({ spaces: [], unreachable: [] });
    await refused(engine.spaces.refresh(space.ref), "not in this space", "not-allowed");
    await refused(inBin(), "no such space", "not-found");
  });
});
