import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Schemas } from "../api/client";
import { fromBase64, toBase64 } from "../crypto/bytes";
import { Statement } from "../crypto/signing";
import { contentsOf, verifyArchive } from "./archive";
import { checkChain } from "./chain";
import type { AuditRecord } from "./trail";

// The command wrote both files: an archive with names, and an export after pruning it. Records 3
// and 4 of the gateway are in release 1's form, and record 6 is an erasure of the first three.

const read = (name: string) => readFileSync(new URL(name, import.meta.url), "utf8");
const parsed = <T>(text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as T);

const archive = read("archive.fixture.jsonl");
const [{ organisationId: organisation }] = parsed<{ organisationId: string }>(archive);
const { signed, records } = parsed<Schemas["ArchivePart"]>(archive)[2];
const live = parsed<AuditRecord>(read("pruned.fixture.jsonl")).filter(
  ({ side }) => side === "GATEWAY",
);
const checkpoint = Statement.open("archive-part", fromBase64(signed.statement)).read((input) => {
  const [, , , bytes] = [input.flag(), input.count(), input.bytes(), input.bytes()];
  input.fixed(33);
  return { number: 6, signed: toBase64(bytes) };
});

async function* stream<T>(items: T[]) {
  yield* items;
}

const check = (some: AuditRecord[], start?: typeof checkpoint) =>
  checkChain(
    { organisation, side: "GATEWAY", records: stream(some), checkpoints: stream([]), start },
    {},
  );

const changed = (number: number, change: Partial<AuditRecord["event"]>) =>
  records.map((one) =>
    one.number === number ? { ...one, event: { ...one.event, ...change } } : one,
  );

test("a blanked chain passes, and shows who erased and why", async () => {
  const { erasures } = await check(records);
  expect(erasures).toMatchObject([
    { blanked: 3, record: { event: { actor: { name: "officer" }, detail: "request 17" } } },
  ]);
});

test.each<[string, AuditRecord[]]>([
  ["record 1 has been blanked", records.slice(0, 5)],
  ["record 1 has been changed", changed(1, { actor: { id: "1", name: "another" } })],
  ["record 3 has been blanked or changed", changed(3, { actor: { id: "1", name: "another" } })],
  ["record 3 has been blanked or changed", changed(3, { detail: "another" })],
  ["record 5 has been changed", changed(5, { file: { id: "7", name: "(erased)" } })],
])("it is found that %s", async (words, some) => {
  await expect(check(some)).rejects.toThrow(words);
});

test("a pruned chain passes only with the record of its pruning", async () => {
  expect((await check(live, checkpoint)).prunings).toMatchObject([{ through: 6 }]);
  await expect(check(live)).rejects.toThrow("record 1 is missing");
  await expect(check(live.slice(0, -1), checkpoint)).rejects.toThrow("no record tells of pruning");
});

test("an archive verifies by itself", async () => {
  const parts = await verifyArchive(new Blob([archive]), organisation);
  expect(contentsOf(parts)).toMatch(/^the authority's records 1 to \d+ and the gateway's .* 6$/);
});

test.each([
  ["is missing, changed or moved", archive.replace('"kind":"open"', '"kind":"write"')],
  ["not those that were signed", archive.replace('"detail":"(erased)"', '"detail":"another"')],
  ["cut off or garbled", archive.slice(0, -50)],
  ["1 of its 2 parts", archive.split("\n").slice(0, 2).join("\n")],
  ["not an archive", "time,side,number"],
])("an archive is refused with the words: %s", async (words, text) => {
  await expect(verifyArchive(new Blob([text]), organisation)).rejects.toThrow(words);
});
