import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { KINDS } from "./kinds";

const read = (path: string) =>
  readFileSync(new URL(`../../../../${path}`, import.meta.url), "utf8");

const recorded = [
  ...read("api/src/main/java/org/roleseal/api/audit/AuditKind.java").matchAll(
    /^ {2}([A-Z_]+)[,;]/gm,
  ),
].map(([, name = ""]) => name.toLowerCase().replaceAll("_", "-"));

test("every kind that the server records has its words here and in the manual", () => {
  const manual = read("docs/administering/audit.md");
  expect(Object.keys(KINDS).sort()).toEqual([...recorded].sort());
  expect(recorded.filter((kind) => !manual.includes(`\`${kind}\``))).toEqual([]);
});
