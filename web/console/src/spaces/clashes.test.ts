import { expect, test } from "vitest";
import type { SpaceItem } from "../engine/spaces/types";
import { batchOf, type Choice, doubtAbout, writesOf } from "./clashes";

const SPACE = { id: "space", originId: "home" };

const stored = (id: string, more = {}) => ({ id, version: 3, modified: 100, ...more }) as SpaceItem;
const dropped = (name: string, lastModified = 200) => ({
  name,
  file: new File([], name, { lastModified }),
});

test("each choice gives its own write, and a numbered name avoids the rest of the drop", async () => {
  const held = new Map(["a.csv", "b.csv", "c.csv"].map((name) => [name, stored(name)]));
  const spaces = {
    find: async (_: unknown, __: string, names: string[]) => names.map((name) => held.get(name)),
  };
  const items = ["a.csv", "b.csv", "b (2).csv", "c.csv"].map((name) => dropped(name));
  const choices: Record<string, Choice> = { "a.csv": "version", "b.csv": "both" };

  const batch = await batchOf(spaces, SPACE, "top", { items, emptyFolders: ["empty"] });
  const writes = await writesOf(spaces, SPACE, batch, ({ name }) => choices[name] ?? "skip");

  expect(writes.map(({ name, file, replaces }) => [name, file?.name, replaces])).toEqual([
    ["empty", undefined, undefined],
    ["b (2).csv", "b (2).csv", undefined],
    ["a.csv", "a.csv", { id: "a.csv", version: 3 }],
    ["b (3).csv", "b.csv", undefined],
  ]);
});

test("a new version is doubted if the user's copy may be stale", () => {
  const doubt = (modified: number, had?: number, more = {}) =>
    doubtAbout({ ...dropped("a", modified), stored: stored("a", more) }, had);
  expect(doubt(200)).toBeUndefined();
  expect(doubt(50, 3)).toBeUndefined();
  expect(doubt(200, 2)).toContain("version 2");
  expect(doubt(50)).toContain("newer than yours");
  expect(doubt(200, 3, { folder: true })).toContain("folder");
});
