import { fromBase64, toHex } from "../crypto/bytes";
import type { AuditRecord, Records } from "./trail";

export type Format = "csv" | "jsonl";

const HEADER =
  "\ufefftime,side,number,kind,attempt,actor,actor id,subject,subject id,roles,role ids," +
  "device,device id,file,file id,partner,partner id,capsule,detail,hash,address\r\n";
const FORMULA = /^\s*[=+\-@＝＋－＠]/;
const BATCH = 5000;

/** The file that `roleseal audit export` writes. It is in pieces that a browser can keep on disk. */
export async function exported(records: Records, format: Format, cancelled?: AbortSignal) {
  const pieces: Blob[] = [];
  let lines = format === "csv" ? [HEADER] : [];
  let count = 0;
  for await (const record of records) {
    cancelled?.throwIfAborted();
    lines.push(
      format === "csv"
        ? `${cells(record).map(csvCell).join(",")}\r\n`
        : `${JSON.stringify(record)}\n`,
    );
    if (++count % BATCH === 0) {
      pieces.push(new Blob(lines));
      lines = [];
    }
  }
  return { file: new Blob([...pieces, ...lines]), count };
}

function cells({ time, side, number, event, hash, address }: AuditRecord): string[] {
  const named = (...all: ({ id: string; name: string } | undefined)[]) => [
    all.map((one) => one?.name).join(" / "),
    all.map((one) => one?.id).join(" / "),
  ];
  return [
    ...[time, side.toLowerCase(), String(number), event.kind, event.attempt ?? ""],
    ...[...named(event.actor), ...named(event.subject), ...named(...event.roles)],
    ...[...named(event.device), ...named(event.file), ...named(event.partner)],
    ...[event.capsule ?? "", event.detail ?? "", toHex(fromBase64(hash)), address ?? ""],
  ];
}

/** An apostrophe keeps a spreadsheet from running a cell. */
export function csvCell(text: string): string {
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
