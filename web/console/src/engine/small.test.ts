import { describe, expect, test, vi } from "vitest";
import { Fault } from "../api/problem";
import { engine, gateway, narrow, readAll, refused } from "./rig.double";
import { runsOf } from "./small";
import { find, namesIn, read, space, store } from "./spaces/space.double";

const NAMES = ["a", "b", "c"];

const timesHeard = (...routes) => routes.map((r) => gateway.heard.filter((h) => h === r).length);
const writesOf = (names) => names.map((name) => ({ name, file: new File([`<${name}>`], "x") }));

function putAll(names = NAMES) {
  const writes = writesOf(names).map((one) => ({ ...one, replaces: gateway.named(one.name) }));
  return engine.store(0, writes, narrow, vi.fn(), vi.fn());
}

async function zipOfAll() {
  await engine.spaces.openZipOfFiles(
    0,
    NAMES.map((name) => ({ file: gateway.named(name), name })),
  );
  return (await readAll()).toString("latin1");
}

test("runs end at a large file, a folder, another place and their limits", () => {
  const lengths = (sizes, placeOf) => runsOf(sizes, (n) => n, placeOf).map((run) => run.length);
  expect(lengths([0, 0, 1 << 20, 0, undefined, 0, 0])).toEqual([2, 1, 1, 1, 2]);
  expect(lengths(Array(51).fill(1))).toEqual([50, 1]);
  expect(lengths(Array(5).fill(256 << 10))).toEqual([4, 1]);
  expect(lengths([1, 1, 2], String)).toEqual([2, 1]);
});

describe("small own files", () => {
  test("are stored in one request, and fetched and opened in one each", async () => {
    await putAll();
    expect(await putAll()).toEqual({ stored: [0, 1, 2], failed: [] });
    expect(gateway.named("c").version).toBe(2);
    expect(await zipOfAll()).toMatch(/<a>.*<b>.*<c>/s);
    expect(timesHeard("whole", "fetch", "opens")).toEqual([2, 1, 1]);
    expect(timesHeard("begin", "header", "payload", "latest")).toEqual([0, 0, 0, 0]);
  });

  test("fail each by itself, and one that meets a conflict is stored alone", async () => {
    const faults = [new Fault("too-large", "No room."), new Fault("conflict", "New roles.")];
    gateway.before.commit = () => {
      if (faults.length > 0) throw faults.shift();
    };
    const { stored, failed } = await putAll(["a", "..", "b", "c"]);
    expect(stored).toEqual([2, 3]);
    expect(failed.map(({ index, kind }) => `${index} ${kind}`)).toEqual([
      "1 invalid",
      "0 too-large",
    ]);
    expect(timesHeard("whole", "begin")).toEqual([1, 1]);
  });

  test("are held to their names and their signed content", async () => {
    await putAll();
    gateway.lies.fetch = ({ versions }) => ({ versions: versions.toReversed() });
    await refused(zipOfAll(), "another name");
    gateway.lies.fetch = ({ versions }) => ({
      versions: versions.map((one) => ({ ...one, payload: versions[0].payload })),
    });
    await refused(zipOfAll(), "not what its writer signed");
  });

  test("are asked for again, or alone, if an answer leaves them out", async () => {
    await putAll();
    gateway.lies.fetch = ({ versions }) => ({
      versions: versions.length === 3 ? [{}, { header: versions[1].header }] : versions,
    });
    expect(await zipOfAll()).toMatch(/<a>.*<b>.*<c>/s);
    expect(timesHeard("fetch", "header", "payload")).toEqual([2, 1, 2]);
  });
});

describe("small files in a space", () => {
  test("are stored in one request, and a name that is taken fails alone", async () => {
    const { stored, failed } = await store(writesOf(["in/a", "in/b", "in/B"]));
    expect([stored, failed]).toMatchObject([[0, 1], [{ index: 2, kind: "conflict" }]]);
    expect(timesHeard("whole", "begin")).toEqual([1, 0]);
    expect(await namesIn((await find("in")).id)).toEqual(["a", "b"]);
    await engine.spaces.openZip(0, space.ref, [space.id]);
    expect((await readAll()).toString("latin1")).toMatch(/<in\/[ab]>.*<in\/[ab]>/s);
    expect(timesHeard("fetch", "header")).toEqual([1, 0]);
  });

  test("get a version only if they have changed", async () => {
    await store(writesOf(["a", "b"]));
    const report = await store([
      { name: "a", file: new File(["<a>"], "x"), replaces: await find("a") },
      { name: "b", file: new File(["new"], "x"), replaces: await find("b") },
    ]);
    expect(report).toEqual({ stored: [0, 1], failed: [], unchanged: [0] });
    expect([(await find("a")).version, await read(await find("b"))]).toEqual([1, "new"]);
  });
});
