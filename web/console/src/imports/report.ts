import type { Schemas } from "../api/client";
import { Fault, faultOf } from "../api/problem";
import { plural } from "../ui/text";

const NAMES_SHOWN = 10;

export interface Report {
  changes: Schemas["ImportChange"][];
  faults: Schemas["ImportFault"][];
  effects: Schemas["AccessChange"][];
  leftOut: Schemas["ImportChange"][];
  summary: Schemas["ImportSummary"];
  applied: boolean;
}

/** Reads an import's answer, which is one event a line. */
export async function readReport(
  answer: ReadableStream<Uint8Array<ArrayBuffer>>,
  onProgress: (progress: Schemas["ImportProgress"]) => void,
): Promise<Report> {
  const changes: Report["changes"] = [];
  const faults: Report["faults"] = [];
  const effects: Report["effects"] = [];
  const leftOut: Report["leftOut"] = [];
  let summary: Report["summary"] | undefined;
  for await (const line of lines(answer)) {
    const event = JSON.parse(line) as Schemas["ImportEvent"];
    if (event.progress) onProgress(event.progress);
    if (event.change) changes.push(event.change);
    if (event.fault) faults.push(event.fault);
    if (event.effect) effects.push(event.effect);
    if (event.leftOut) leftOut.push(event.leftOut);
    summary ??= event.summary;
    if (event.problem) throw faultOf(event.problem, 500);
    if (event.applied !== undefined && summary)
      return { changes, faults, effects, leftOut, summary, applied: event.applied };
  }
  throw new Fault(
    "unreachable",
    "The answer was cut off: choose the file again to see what is left to import.",
  );
}

/** What a confirmed import came to. It has faults only if something changed since its preview. */
export function outcomeOf({ applied, changes, faults, leftOut }: Report): string {
  if (!applied) throw new Fault("conflict", `Nothing was imported. ${faults[0]?.cause ?? ""}`);
  const made = `The import made ${plural(changes.length, "change")}.`;
  if (leftOut.length === 0) return made;
  const users = [...new Set(leftOut.map((change) => change.user))];
  const named = users.slice(0, NAMES_SHOWN).join(", ") + (users.length > NAMES_SHOWN ? ", …" : "");
  return `${made} It left out ${plural(leftOut.length, "change")}, as someone changed the same access meanwhile, for ${named}.`;
}

/** Whole lines only, until the stream ends or breaks. */
async function* lines(bytes: ReadableStream<Uint8Array<ArrayBuffer>>) {
  const reader = bytes.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const piece = await reader.read().catch(() => undefined);
    if (piece === undefined || piece.done) return;
    const whole = (rest + piece.value).split("\n");
    rest = whole.pop() ?? "";
    yield* whole;
  }
}
