import { expect, test } from "vitest";
import { EMPTY, fromBase64, fromHex, toBase64, toHex } from "../crypto/bytes";
import { Encoder } from "../crypto/encoding";
import { organisationIdOf } from "../crypto/ids";
import type { Label } from "../crypto/labels";
import { SigningKey } from "../crypto/signing";
import { checkChain, type Chain } from "./chain";
import { extend } from "./record-form";
import { merge, type AuditRecord } from "./trail";
import { parseCheckpoints } from "./verify";

const authority = SigningKey.generate();
const gateway = SigningKey.generate();
const organisation = organisationIdOf(authority.verifyingKey());

function statement(key: SigningKey, label: Label, fields: Encoder) {
  const body = new Encoder().number(1).fixed(fields.finish()).finish();
  return new Encoder().fixed(key.verifyingKey()).bytes(body).fixed(key.sign(label, body)).finish();
}

function chainOf(...kinds: string[]): AuditRecord[] {
  let hash = EMPTY;
  return kinds.map((kind, index) => {
    const event = { kind, actor: { id: "1", name: "nurse" }, roles: [] };
    const time = `2031-01-0${index + 1}T00:00:00Z`;
    const record = { side: "GATEWAY" as const, number: index + 1, time, event, hash: "" };
    hash = extend(hash, record);
    return { ...record, hash: toBase64(hash) };
  });
}

function checkpoint({ number, hash }: AuditRecord, signer = authority, cosigner = gateway) {
  const tip = () => new Encoder().flag(true).number(number).bytes(fromBase64(hash));
  const certified = new Encoder().fixed(gateway.verifyingKey()).number(1);
  const fields = tip()
    .time(new Date())
    .bytes(statement(authority, "gateway-certificate", certified))
    .bytes(cosigner.sign("gateway-checkpoint", fromHex(organisation), tip().finish()));
  return { number, signed: toBase64(statement(signer, "checkpoint", fields)) };
}

async function* stream<T>(items: T[]) {
  yield* items;
}

const [one, two, three] = chainOf("write", "open", "open");
const rewritten = chainOf("write", "refusal", "open");
const signed = checkpoint(three);
const stranger = SigningKey.generate();

async function check(records: AuditRecord[], more: Partial<Chain> = {}) {
  let count = 0;
  const chain = {
    organisation,
    side: "GATEWAY" as const,
    records: stream(records),
    checkpoints: stream([checkpoint(one)]),
    latest: signed,
  };
  const { losses } = await checkChain({ ...chain, ...more }, { onRecord: () => count++ });
  return { count, losses };
}

test("an intact chain passes", async () => {
  expect(await check([one, two, three], { saved: checkpoint(two) })).toEqual({
    count: 3,
    losses: [],
  });
});

test.each<[string, AuditRecord[], Partial<Chain>]>([
  ["record 2 has been changed", [one, { ...two, time: three.time }, three], {}],
  ["record 2 is missing", [one, three], {}],
  ["cut off before record 3", [one, two], {}],
  ["cut off before record 3", [one, two], { latest: checkpoint(two), saved: signed }],
  ["from record 2 to record 3 it is not what was signed", rewritten, {}],
  [
    "rewritten since the saved checkpoint",
    rewritten,
    { latest: checkpoint(rewritten[2]), saved: signed },
  ],
  ["latest checkpoint at record 3 is not one", [one], { latest: checkpoint(three, stranger) }],
  [
    "latest checkpoint at record 3 is not one",
    [one],
    { latest: checkpoint(three, authority, stranger) },
  ],
  ["latest checkpoint at record 3 is not one", [one], { side: "AUTHORITY" }],
  [
    "stored checkpoint at record 1 is not one",
    [one],
    { checkpoints: stream([{ ...signed, number: 1 }]) },
  ],
])("it is found that %s", async (words, records, more) => {
  await expect(check(records, more)).rejects.toThrow(words);
});

function restore(kept: AuditRecord, taken: AuditRecord): AuditRecord {
  const tip = ({ number, hash }: AuditRecord) => `record ${number} (${toHex(fromBase64(hash))})`;
  const detail = `From a backup: kept through ${tip(kept)}, signed through ${tip(taken)}`;
  const record = {
    ...taken,
    number: taken.number + 1,
    event: { ...taken.event, kind: "restored", detail },
  };
  return { ...record, hash: toBase64(extend(fromBase64(taken.hash), record)) };
}

test("a restore that lost signed records is reported, until it is in the saved checkpoint", async () => {
  const four = restore(one, three);
  const after = () => ({
    latest: checkpoint(four),
    checkpoints: stream([checkpoint(one), signed]),
  });
  expect((await check([one, four], after())).losses).toEqual([four]);
  expect((await check([one, four], { ...after(), saved: checkpoint(four) })).losses).toEqual([]);
  await expect(check([one, two, four], after())).rejects.toThrow("record 3 is missing");
});

test("two sides are merged by time, in either order", async () => {
  const numbers = async (a: AuditRecord[], b: AuditRecord[], newestFirst: boolean) => {
    const merged: number[] = [];
    for await (const record of merge(stream(a), stream(b), newestFirst)) merged.push(record.number);
    return merged;
  };
  expect(await numbers([one, three], [two], false)).toEqual([1, 2, 3]);
  expect(await numbers([two], [three, one], true)).toEqual([3, 2, 1]);
});

test("a checkpoint file is read as an editor saves it, and must have both sides", () => {
  const both = { authority: signed, gateway: signed };
  expect(parseCheckpoints(`\ufeff${JSON.stringify(both)}\r\n`)).toEqual(both);
  for (const text of ["", "null", JSON.stringify({ gateway: signed })]) {
    expect(() => parseCheckpoints(text)).toThrow("not a checkpoint file");
  }
});
