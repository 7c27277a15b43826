import { unreadable } from "../api/bounded";
import { body, type Schemas } from "../api/client";
import { faultOf } from "../api/problem";
import { type Bytes, concat, toBase64 } from "../crypto/bytes";
import { PayloadDigest, sealPayload } from "../crypto/payload";
import type { Chunks } from "../crypto/streams";
import type { Context } from "./context";
import { retrying } from "./retry";
import { runsOf } from "./small";
import type { FileInfo } from "./stored";
import { type BatchReport, Turns } from "./turns";

/** Of the base64 in one request. Every server takes twice as much. */
const MAX_REQUEST_LENGTH = 2 << 20;

/** A small version that is sealed and signed, and waits to be stored with others. */
export interface Sealed {
  upload: Schemas["WholeUpload"];
  /** Checks the gateway's answer, and notes the version in this browser. */
  confirm: (answer: FileInfo) => Promise<void> | void;
}

/** How the writes to one place are made. */
export interface Writing<T> {
  /** Absent for the user's own files. */
  space?: string;
  /** Absent for what is no file. */
  sizeOf: (item: T) => number | undefined;
  /** Stores an item in requests of its own, which also find out the cause of a conflict. */
  alone: (item: T, index: number) => Promise<void>;
  /** Looks at what is stored for some small items, and gives what seals each that needs storing. */
  together: (some: T[]) => Promise<(item: T, index: number) => Promise<Sealed | "unchanged">>;
  /** Whether the others would be refused too, if this one is not allowed. */
  speaksForAll: (index: number) => boolean;
  onStored: (index: number) => void;
}

interface Waiting<T> extends Sealed {
  item: T;
  index: number;
}

/** Small files that follow each other go in one request. */
export async function storeInRuns<T>(
  context: Context,
  items: T[],
  writing: Writing<T>,
): Promise<BatchReport> {
  const turns = new Turns(context, writing.speaksForAll);
  for (const run of runsOf([...items.entries()], ([, item]) => writing.sizeOf(item))) {
    const [first] = run;
    if (turns.ended || !first) break;
    const reported = turns.report.stored.length;
    if (run.length === 1) {
      await turns.finish(first[0], () => writing.alone(first[1], first[0]));
    } else {
      const seal = await turns.step(first[0], () => writing.together(run.map(([, item]) => item)));
      if (seal) await storeRun(context, run, seal, writing, turns);
    }
    turns.report.stored.slice(reported).forEach((index) => writing.onStored(index));
  }
  return turns.report;
}

/** Seals a payload in memory, under a fresh file key. */
export async function sealSmall(plaintext: Chunks) {
  const { key, payload } = await sealPayload(plaintext);
  const digest = new PayloadDigest();
  const pieces: Bytes[] = [];
  for await (const piece of digest.over(payload)) pieces.push(piece);
  return { key, payload: toBase64(concat(...pieces)), digest: await digest.root() };
}

async function storeRun<T>(
  context: Context,
  run: [number, T][],
  seal: Awaited<ReturnType<Writing<T>["together"]>>,
  writing: Writing<T>,
  turns: Turns,
): Promise<void> {
  let waiting: Waiting<T>[] = [];
  for (const [index, item] of run) {
    const sealed = turns.ended ? undefined : await turns.step(index, () => seal(item, index));
    if (sealed === "unchanged") {
      turns.report.stored.push(index);
    } else if (sealed) {
      if (lengthOf([...waiting, sealed]) > MAX_REQUEST_LENGTH) {
        await send(context, waiting, writing, turns);
        waiting = [];
      }
      waiting.push({ ...sealed, item, index });
    }
  }
  await send(context, waiting, writing, turns);
}

const lengthOf = (all: Sealed[]) =>
  all.reduce((sum, { upload }) => sum + upload.payload.length + upload.commit.header.length, 0);

/** It is not cancelled on its way, so that the report misses no file that was stored. */
async function send<T>(
  { api }: Context,
  waiting: Waiting<T>[],
  { space, alone }: Writing<T>,
  turns: Turns,
): Promise<void> {
  if (waiting.length === 0 || turns.ended) return;
  const request = { body: { space, files: waiting.map(({ upload }) => upload) } };
  // The gateway answers a version that it has stored already with the same file.
  const answer = retrying("unreachable", () =>
    body(api.gateway.POST("/api/v1/gateway/uploads/whole", request)),
  );
  for (const [at, { item, index, confirm }] of waiting.entries()) {
    await turns.finish(index, async () => {
      const { file, refusal } = (await answer).results[at] ?? {};
      const fault = refusal && faultOf(refusal, refusal.status);
      if (fault?.kind === "conflict") return alone(item, index);
      if (fault || !file) throw fault ?? unreadable();
      return confirm(file);
    });
  }
}
