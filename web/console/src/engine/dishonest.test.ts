import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { fromBase64, randomBytes, toBase64 } from "../crypto/bytes";
import { Encoder } from "../crypto/encoding";
import { randomId } from "../crypto/ids";
import { SigningKey } from "../crypto/signing";
import { cases, keys } from "../crypto/vectors.fixture";
import { Boards } from "../device/boards";
import { forgetLastSeen, noteReplaced } from "../device/last-seen";
import { answersOf, AuthorityDouble } from "./authority.double";
import { authority, engine, gateway, get, narrow, put, refused, wide } from "./rig.double";

const CHUNK = 65_536 + 16;

test("an open file is read again from its start with the key that it has", async () => {
  const { file } = await put("scan");
  expect(await get(file)).toBe("scan");
  const before = gateway.heard.length;
  engine.rewind(0);
  expect(Buffer.from(await engine.read(0)).toString()).toBe("scan");
  expect(gateway.heard.slice(before)).toEqual(["payload"]);
});

function endless(start, filler) {
  const block = Buffer.alloc(1 << 20, filler);
  return Readable.from(
    (function* () {
      for (yield start; ;) yield block;
    })(),
  );
}

describe("swapping", () => {
  test("another file or version is neither opened, shared, renamed nor shown as its roles", async () => {
    const [other, first] = [await put("other", "1"), await put("a", "2")];
    const target = await put("a", "3");
    for (const { header, payload } of [other, first]) {
      Object.assign(target, { header, payload });
      await refused(get(target.file), "another name or version");
      await refused(engine.accessTo(target.file), "another name or version");
      await refused(engine.share(target.file, wide), "another name or version");
      await refused(engine.rename(target.file, "b"), "another name or version");
    }
    expect(gateway.heard).not.toContain("stage");
  });

  test("another file among the versions is not shared", async () => {
    const [secret, { file }] = [await put("secret"), await put("public")];
    gateway.lies.versions = () => ({ items: [{ ...secret.file, id: file.id }] });
    await refused(engine.share(file, wide), "renamed", "conflict");
    gateway.lies.versions = () => ({ items: [file, file] });
    await refused(engine.share(file, wide), "out of order");
    expect(gateway.heard).not.toContain("stage");
  });

  test.each([{ name: "b" }, { fileId: "AB".repeat(16) }, { version: 0 }, { version: 1.5 }])(
    "nothing is sent to an upload with %j",
    async (change) => {
      gateway.lies.begin = (upload) => ({ ...upload, ...change });
      await expect(put("a")).rejects.toThrow("tell an administrator");
      expect(gateway.heard).not.toContain("part");
    },
  );

  test("a change that is confirmed for another file is not reported as done", async () => {
    const { file } = await put("a");
    gateway.lies.commit = gateway.lies.rewrite = (answer) => ({ ...answer, id: randomId() });
    await expect(put("b")).rejects.toThrow("another file");
    await refused(engine.share(file, wide), "another file");
  });
});

describe("going back", () => {
  test("an earlier version does not pass as the latest until it is accepted", async () => {
    const first = await put("a", "one");
    await put("a", "two");
    expect(await get(first.file), "a stale listing is asked for again").toBe("two");

    gateway.versions.pop();
    await refused(get(first.file), "it was version 2");
    await refused(engine.share(first.file, wide), "it was version 2");
    await expect(put("a")).rejects.toThrow("it was version 2");
    expect(await get(first.file, "this version")).toBe("one");

    await forgetLastSeen();
    expect(await get(first.file)).toBe("one");
  });

  test("a browser that only opened the later version notices too", async () => {
    const [first, second] = [await put("a", "one"), await put("a", "two")];
    await forgetLastSeen();
    await get(second.file);
    gateway.versions.pop();
    await refused(get(first.file), "it was version 2");
  });

  test("an older file does not pass under the name, whatever restoration the gateway makes up", async () => {
    const old = await put("a", "old");
    gateway.versions = [];
    await put("a", "new");
    gateway.versions = [old];
    await refused(get(old.file), "an older file");
    const key = SigningKey.generate();
    const body = new Encoder()
      .number(1)
      .text(keys.userId)
      .text(old.file.id)
      .time(new Date(keys.now))
      .finish();
    const signed = new Encoder()
      .fixed(key.verifyingKey())
      .bytes(body)
      .fixed(key.sign("restoration", body));
    old.file.restoration = toBase64(signed.finish());
    await refused(get(old.file), "another organisation signed it");
  });

  test.each([0, 1])("the roles of replaced header %i are not signed again", async (index) => {
    await put("a", "one", wide);
    const { file } = await put("a", "two", wide);
    const { header } = gateway.versions[index];
    await engine.share(file, narrow);
    expect(await engine.accessTo(file)).toEqual(narrow);

    gateway.versions[index].header = header;
    gateway.heard = [];
    await refused(engine.rename(file, "b"), "was replaced");
    expect(gateway.heard).not.toContain("stage");
  });

  test("a recall that the first release noted does not outlast its lifting", async () => {
    const { file } = await put("a");
    await noteReplaced(file, { getTime: () => Infinity });
    expect(await get(file)).toBe("a");
  });

  test("a file opens under its new name, and no longer under the old", async () => {
    const before = { ...(await put("a")) };
    expect(await get(await engine.rename(before.file, "b"))).toBe("a");
    gateway.versions = [before];
    await refused(get(before.file), "was replaced");
  });
});

describe("content", () => {
  const chunk = (payload, index) => payload.subarray(16 + index * CHUNK, 16 + (index + 1) * CHUNK);

  test.each([
    ["cut at a chunk", (p) => p.subarray(0, 16 + 2 * CHUNK)],
    ["cut within one", (p) => p.subarray(0, -1)],
    ["reordered", (p) => Buffer.concat([p.subarray(0, 16), ...[1, 0, 2].map((n) => chunk(p, n))])],
    ["extended", (p) => Buffer.concat([p, chunk(p, 2)])],
    ["without end", (p) => endless(p, 0)],
  ])("a payload that is %s does not open", async (_, lie) => {
    const { file } = await put("a", Buffer.concat([1, 2, 3].map(() => randomBytes(50_000))));
    gateway.lies.payload = lie;
    await refused(get(file));
  });

  test("a listed size, version or id must be the file's", async () => {
    const { file } = await put("a", "four");
    for (const change of [{ size: 3 }, { size: 5 }, { size: -1 }, { version: 0 }, { id: ".." }]) {
      await refused(get({ ...file, ...change }, "this version"));
    }
  });

  test.each(["c1", "p", "q"])("%s must be a proper element", async (field) => {
    const { file } = await put("a");
    const bad = cases.filter(({ kind, outcome }) => kind === "GT" && outcome === "refused");
    expect(bad.length).toBeGreaterThan(2);
    for (const { input } of bad) {
      gateway.lies.opens = ({ results: [{ partial }] }) => ({
        results: [{ partial: { ...partial, [field]: input.bytes } }],
      });
      await refused(get(file), "element");
    }
  });
});

describe("boards", () => {
  function changed({ board, ...offer }) {
    const bytes = fromBase64(board);
    return { ...offer, board: toBase64(bytes.with(100, bytes[100] ^ 1)) };
  }

  test.each([
    [
      "another organisation's",
      () => new AuthorityDouble().offer(),
      "another organisation",
      "damaged",
    ],
    ["changed", () => changed(authority.offer()), "signature is wrong", "damaged"],
    [
      "at the end of its currency",
      () => Object.assign(authority, { until: new Date(keys.now) }).offer(),
      "no current board",
      "unreachable",
    ],
  ])("nothing is sent under a board that is %s", async (_, offer, words, kind) => {
    gateway.lies.boards = () => ({ home: offer(), partners: [] });
    await refused(put("a"), words, kind);
    expect(gateway.heard).not.toContain("begin");
  });

  test.each([
    ["a partner's view", "institute"],
    ["a partner that only receives", undefined],
  ])("with %s, the origin that is trusted is %s", async (about, name) => {
    const [data] = answersOf(about);
    const boards = new Boards({ gateway: { POST: async () => ({ data }) } }, keys.home);
    expect(await boards.originName(data.partners[0].organisationId)).toBe(name);
  });
});

describe("answers without end", () => {
  test("JSON and a header are given up", async () => {
    const { file, header } = await put("a");
    gateway.lies.opens = () => endless("[", " ");
    await refused(get(file), "too long", "internal");
    gateway.lies.header = () => endless(header.subarray(0, 50), "A");
    await refused(get(file));
  });

  test("what is not JSON is called unreadable", async () => {
    gateway.lies.boards = () => Readable.from(["<html>"]);
    await refused(put("a"), "cannot read", "internal");
  });

  test("a listing of large pages is given up", async () => {
    const { file } = await put("a");
    const padding = "x".repeat(30 << 20);
    gateway.lies.versions = () => ({ items: [file], next: randomId(), padding });
    await refused(engine.share(file, wide), "too long to hold", "internal");
  });
});
