import { Fault } from "../api/problem";
import { nameKey } from "../crypto/names";

// The server applies these rules to own files. It never gets the names in a space, so for those
// they are applied here.

/** Names and reasons both have these, and they tell nothing of a person. */
const COMMON =
  /^(?:article|case|consent|data|delete|duplicate|erase|erasure|file|for|gdpr|hold|legal|old|patient|record|request|right|study|subject|test|the|trial|withdrawal|withdrawn)[sd]?$/;

const wordsOf = (text: string) => text.normalize().match(/\p{L}[\p{L}\p{M}]*|\p{N}+/gu) ?? [];
const folded = (text: string) => wordsOf(text).map(nameKey);
const standsOut = (word: string) => /^(?:\p{Lu}\p{Ll}|\p{Lo}|\p{N}{5})/u.test(word);
const isTelling = (word: string) => /^(?:.{3}|\p{Lo}{2})/u.test(word) && !COMMON.test(word);

/**
 * Refuses a reason that has a whole part of one of the paths, with or without its extension, or a
 * word of one that is written as a person's name or is a long number.
 */
export function checkFreeOf(reason: string, paths: readonly string[]): void {
  const said = ` ${folded(reason).join(" ")} `;
  const marked = new Set(wordsOf(reason).filter(standsOut).map(nameKey));
  const named = [...new Set(paths.flatMap((path) => path.split("/")))]
    .flatMap((part) => [part, part.replace(/\.[^.]*$/, "")])
    .map(folded)
    .some((words) =>
      words.some(
        (word) => isTelling(word) && (marked.has(word) || said.includes(` ${words.join(" ")} `)),
      ),
    );
  if (named) {
    throw new Fault(
      "invalid",
      "The reason holds a name that is being erased, and the audit trail keeps the reason: give a case's number instead.",
    );
  }
}
