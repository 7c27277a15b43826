import assignedRuns from "../../../../crypto/src/main/resources/org/roleseal/crypto/space/unicode-16.txt?raw";
import { invalid } from "./failure";
import { checkFileName, quote } from "./names";

/** The most folders above an entry, the space itself not counted. */
export const MAX_DEPTH = 100;

/** A run of what Unicode 16.0 assigns. Each line of the list has a first and a last code point. */
const ASSIGNED = new RegExp(
  `[${assignedRuns.replace(/(\w+) (\w+)\s*/g, "\\u{$1}-\\u{$2}")}]+`,
  "gu",
);

/** One part of a path, in NFC. It keeps its case and its spaces. */
export function checkEntryName(name: string): string {
  if (name.includes("/")) {
    throw invalid(`A file or folder cannot be called ${quote(name)}: leave out slashes.`);
  }
  return checkFileName(name);
}

/**
 * Equal for two names exactly when one folder cannot hold both. Characters that came after Unicode
 * 16.0 stay as they are, so that a newer browser gives the same answer.
 */
export function fold(name: string): string {
  return name.replace(ASSIGNED, withoutCase);
}

/** Lower case comes first, since the capital of ß has no upper case but itself. */
function withoutCase(text: string): string {
  const lower = text.normalize("NFC").toLowerCase();
  return lower.toUpperCase().toLowerCase().replaceAll("ς", "σ").normalize("NFC");
}
