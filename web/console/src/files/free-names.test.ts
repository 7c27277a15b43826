import { expect, test } from "vitest";
import { freeNames, numbered } from "./free-names";

test.each([
  ["visits.csv", "visits (2).csv"],
  ["v1.2/notes", "v1.2/notes (2)"],
  ["scans/.hidden", "scans/.hidden (2)"],
  ["all.tar.gz", "all (2).tar.gz"],
  ["Dr. Who", "Dr. Who (2)"],
])("%s gets its number before its ending", (name, expected) => {
  expect(numbered(name, 2)).toBe(expected);
});

test("a free name is not stored, not reserved in any letter case, and given once", async () => {
  const taken = async (names: string[]) => names.map((name) => name === "a (2).csv");
  expect(await freeNames(["a.csv", "A.csv", "b"], taken, ["B (2)"])).toEqual([
    "a (3).csv",
    "A (2).csv",
    "b (3)",
  ]);
  expect(await freeNames(["a", "a"], async () => [])).toEqual(["a (2)", "a (3)"]);
});
