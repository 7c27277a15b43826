import { unreadable } from "../api/bounded";
import { body, type Schemas } from "../api/client";
import { faultOf } from "../api/problem";
import { type Bytes, fromBase64, unshared } from "../crypto/bytes";
import { type Header, parseHeader } from "../crypto/header";
import { checkId } from "../crypto/ids";
import { type Chunks, chunksOf } from "../crypto/streams";
import type { Context } from "./context";
import { openHeaders, trustedOrigin } from "./opener";
import { retrying } from "./retry";
import { runsOf } from "./small";
import {
  checkVersion,
  type HeaderCheck,
  openChecked,
  plaintextOf,
  type Readable,
  type Stored,
} from "./stored";

/** A version that is one of many to be read. */
export interface Reading {
  file: Stored;
  /** Is called before the header is asked for. */
  check: () => Promise<HeaderCheck<Readable>> | HeaderCheck<Readable>;
}

interface Signed extends ReturnType<HeaderCheck<Readable>> {
  reading: Reading;
  header: Header;
  payload: string | undefined;
}

type Opener = (reading: Reading) => Promise<Chunks>;

/**
 * Gives what opens each of these, best in their order. Small ones that follow each other come in one
 * request, when the first of them is wanted, and get their keys in another.
 */
export function openerOf(context: Context, all: Reading[]): Opener {
  const runs = runsOf(
    all,
    ({ file }) => file.size,
    ({ file }) => file.originId,
  );
  const runOf = new Map(runs.flatMap((run) => run.map((one) => [one, run] as const)));
  let atHand: { run: Reading[]; open: Promise<Opener> } | undefined;
  return async (reading) => {
    const run = runOf.get(reading) ?? [];
    if (run.length <= 1) return openAlone(context, reading);
    if (atHand?.run !== run) atHand = { run, open: openRun(context, run) };
    return (await atHand.open)(reading);
  };
}

async function openAlone(context: Context, { file, check }: Reading): Promise<Chunks> {
  return plaintextOf(context, await openChecked(context, file, await check()));
}

/** One that is refused or forged fails the run, as whoever reads these needs them all. */
async function openRun(context: Context, run: Reading[]): Promise<Opener> {
  const checks = await Promise.all(run.map(async ({ check }) => check()));
  const fetched = await fetchAll(context, run);
  const signed: Signed[] = [];
  for (const [at, reading] of run.entries()) {
    const [given, check] = [fetched[at], checks[at]];
    if (given?.refusal) throw faultOf(given.refusal, given.refusal.status);
    if (given?.header === undefined || !check) continue;
    const header = await parseHeader(fromBase64(given.header));
    const checked = check(header);
    await trustedOrigin(context, checked.stanza);
    signed.push({ reading, header, payload: given.payload, ...checked });
  }
  if (signed.length === 0) return (reading) => openAlone(context, reading);
  const open = await openHeaders(
    context,
    signed.map(({ stanza }) => stanza),
  );
  return async (reading) => {
    const at = signed.findIndex((one) => one.reading === reading);
    const one = signed[at];
    if (!one) return openAlone(context, reading);
    const version = await one.withKey(await open(at, one.header, one.stanza));
    const payload = one.payload === undefined ? undefined : whole(fromBase64(one.payload));
    return plaintextOf(context, version, payload);
  };
}

/** The gateway may answer only the first of them, and is then asked for the rest. */
async function fetchAll({ api, signal }: Context, run: Reading[]) {
  const wanted = run.map(({ file }) => ({
    fileId: checkId(file.id),
    version: checkVersion(file.version),
  }));
  const params = { query: { origin: run[0]?.file.originId } };
  const fetched: Schemas["FetchedVersion"][] = [];
  while (fetched.length < wanted.length) {
    const request = { versions: wanted.slice(fetched.length), payloads: true };
    const { versions } = await retrying("unreachable", () =>
      body(api.gateway.POST("/api/v1/gateway/files/fetches", { params, body: request, signal })),
    );
    if (versions.length === 0 || versions.length > request.versions.length) throw unreadable();
    fetched.push(...versions);
  }
  return fetched;
}

const whole = (bytes: Bytes) => chunksOf(new Blob([unshared(bytes)]).stream());
