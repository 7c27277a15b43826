import { body, type Api, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { equalBytes, fromBase64 } from "../crypto/bytes";
import { organisationIdOf } from "../crypto/ids";
import { hash, HASH_LENGTH } from "../crypto/labels";
import { Statement } from "../crypto/signing";
import { gapIn, gatewayKey, readCheckpoint, same, type Tip } from "./format";
import { extend, fingerprint } from "./record-form";
import { startOf, verifyTrail } from "./verify";

// An archive is in JSON Lines: a heading, and then a line for each part that a side has signed.

type Side = Schemas["Side"];

/** A part that has verified, without its records. */
export interface Part {
  side: Side;
  signed: Schemas["SignedPart"];
  from: Tip;
  through: Tip;
}

const FORMAT = 1;
const PART_RECORDS = 1000;
const LONGEST_LINE = 32 << 20;

const damaged = (sentence: string) =>
  new Fault("damaged", `The archive does not verify. ${sentence} Use another copy of it.`);

/** Verifies the trail, and gives its records through the last checkpoints before `until`. */
export async function makeArchive(
  api: Api,
  organisation: string,
  { until, names }: { until?: string; names: boolean },
  cancelled: AbortSignal,
): Promise<{ file: Blob; parts: Part[] }> {
  const cuts = await plan(api, organisation, until ? new Date(until) : undefined, cancelled);
  const heading = { auditArchive: FORMAT, organisationId: organisation, parts: cuts.length };
  const lines = [new Blob([`${JSON.stringify(heading)}\n`])];
  for (const { side, after, through } of cuts) {
    cancelled.throwIfAborted();
    const request = { body: { after, through, names } };
    const part = await (side === "AUTHORITY"
      ? body(api.authority.POST("/api/v1/authority/audit/archives", request))
      : body(api.gateway.POST("/api/v1/gateway/audit/archives", request)));
    lines.push(new Blob([`${JSON.stringify(part)}\n`]));
  }
  const file = new Blob(lines);
  return { file, parts: await verifyArchive(file, organisation) };
}

async function plan(api: Api, organisation: string, until: Date | undefined, stop: AbortSignal) {
  const cuts: { side: Side; after: number; through: Schemas["SignedCheckpoint"] }[] = [];
  await verifyTrail(api, organisation, undefined, {
    onRecord: () => stop.throwIfAborted(),
    onMatch: ({ side, start }, through, { time }) => {
      if (until && time >= until) return;
      const last = cuts.at(-1);
      if (last?.side !== side) cuts.push({ side, after: start?.number ?? 0, through });
      else if (through.number - last.after <= PART_RECORDS) last.through = through;
      else cuts.push({ side, after: last.through.number, through });
    },
  });
  if (cuts.length > 0) return cuts;
  throw new Fault(
    "not-found",
    "The audit trail has no records under a checkpoint that old: give a later day.",
  );
}

/** Asks no server, and has one part in memory at a time. */
export async function verifyArchive(file: Blob, organisation: string): Promise<Part[]> {
  const heading = parse(await file.slice(0, 1024).text().then(firstLine));
  if (heading?.auditArchive !== FORMAT) {
    throw new Fault("invalid", "This is not an archive of the audit trail, or is a newer one.");
  }
  if (heading.organisationId !== organisation) throw damaged("It is another organisation's.");
  const parts: Part[] = [];
  const lines = linesOf(file);
  await lines.next();
  for await (const line of lines) {
    const part = verifyPart(line, organisation);
    const before = parts.findLast(({ side }) => side === part.side)?.through;
    if (before && !same(before, part.from)) {
      throw damaged(`The ${part.side.toLowerCase()}'s record ${before.number + 1} is missing.`);
    }
    parts.push(part);
  }
  if (parts.length > 0 && parts.length === heading.parts) return parts;
  throw damaged(`It has ${parts.length} of its ${String(heading.parts)} parts.`);
}

/** Has the records of these parts deleted. It goes on where an earlier call was cut off. */
export async function prune(api: Api, organisation: string, parts: Part[]) {
  // Pruning must not destroy the evidence that the live records were tampered with.
  await verifyTrail(api, organisation, undefined, {});
  for (const side of ["GATEWAY", "AUTHORITY"] as const) {
    const pruned = (await startOf(api, side))?.number ?? 0;
    for (const part of parts.filter((one) => one.side === side && one.through.number > pruned)) {
      await (side === "AUTHORITY"
        ? api.authority.POST("/api/v1/authority/audit/prunings", { body: part.signed })
        : api.gateway.POST("/api/v1/gateway/audit/prunings", { body: part.signed }));
    }
  }
}

/** As "the gateway's records 1 to 20". */
export function contentsOf(parts: Part[]): string {
  return (["AUTHORITY", "GATEWAY"] as const)
    .flatMap((side) => {
      const some = parts.filter((part) => part.side === side);
      const [first, last] = [some.at(0)?.from.number, some.at(-1)?.through.number];
      if (first === undefined || last === undefined) return [];
      return `the ${side.toLowerCase()}'s records ${first + 1} to ${last}`;
    })
    .join(" and ");
}

function verifyPart(line: string, organisation: string): Part {
  try {
    const { signed, records } = JSON.parse(line) as Schemas["ArchivePart"];
    const { side, from, checkpoint, print } = readStatement(signed, organisation);
    const tip = records.reduce((before, record) => follow(side, before, record), from);
    const through = readCheckpoint(checkpoint, organisation, side);
    const fits = equalBytes(hash("audit-archive", ...records.map(fingerprint)), print);
    if (through && same(through, tip) && fits) return { side, signed, from, through };
    throw damaged(
      `The ${side.toLowerCase()}'s records after ${from.number} are not those that were signed.`,
    );
  } catch (error) {
    throw error instanceof Fault ? error : damaged("A line is cut off or garbled.");
  }
}

function follow(side: Side, tip: Tip, record: Schemas["AuditRecord"]): Tip {
  const gap = record.event.kind === "restored" ? gapIn(record) : undefined;
  const before = gap && same(gap.kept, tip) ? gap.bridge : tip;
  const next = { number: before.number + 1, hash: extend(before.hash, record) };
  if (same(next, { number: record.number, hash: fromBase64(record.hash) })) return next;
  throw damaged(`The ${side.toLowerCase()}'s record ${next.number} is missing, changed or moved.`);
}

function readStatement({ statement, certificate }: Schemas["SignedPart"], organisation: string) {
  const signer = certificate
    ? organisationIdOf(gatewayKey(organisation, fromBase64(certificate)))
    : organisation;
  const part = Statement.open("archive-part", fromBase64(statement))
    .from(signer)
    .read((input) => ({
      side: input.flag() ? ("GATEWAY" as const) : ("AUTHORITY" as const),
      from: { number: input.count(), hash: input.bytes() },
      checkpoint: input.bytes(),
      print: input.fixed(HASH_LENGTH),
      names: input.flag(),
    }));
  if ((part.side === "GATEWAY") === !!certificate) return part;
  throw damaged("The other side signed a part of it.");
}

const firstLine = (text: string) => text.split("\n", 1)[0] ?? "";

function parse(line: string): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(line)) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

async function* linesOf(file: Blob): AsyncGenerator<string, void> {
  const reader = file.stream().pipeThrough(new TextDecoderStream()).getReader();
  let open = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const [end = "", ...more] = read.value.split("\n");
    open += end;
    for (const next of more) {
      yield open;
      open = next;
    }
    if (open.length > LONGEST_LINE) throw damaged("A line is cut off or garbled.");
  }
  if (open !== "") yield open;
}
