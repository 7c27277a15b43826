import { heldSince, type Listed } from "../crypto/binding";
import { utf8 } from "../crypto/bytes";
import { damaged } from "../crypto/failure";
import { idOfHash } from "../crypto/ids";
import { hash } from "../crypto/labels";
import { quote } from "../crypto/names";
import { changeSeen, readSeen } from "./seen";

/**
 * The latest that this browser has written or opened under one owner's name. Nothing signed says
 * that a header is the latest, so only this can show that a gateway has gone back. Dates are in
 * milliseconds.
 */
export interface LastSeen {
  id: string;
  version: number;
  /** The date in that version's header. */
  written: number;
  /** When that file was restored or handed to this owner, if it was. */
  since?: number;
  /** This browser replaced the headers up to this version, if dated before `at`. */
  replaced?: { upTo: number; at: number };
}

type OwnedName = Pick<Listed, "originId" | "ownerId" | "name">;
type Version = Pick<Listed, "name" | "id" | "version">;

const NONE: LastSeen = { id: "", version: 0, written: 0 };
const SECOND = 1000;

/** Read it before asking the gateway, as other tabs move it on. */
export async function lastSeenOf(file: OwnedName): Promise<LastSeen> {
  return (await readSeen<LastSeen>(recordOf(file))) ?? NONE;
}

/** The date that another file must reach in order to take the name. */
export const dateOf = ({ written, since = 0 }: LastSeen) => Math.max(written, since);

/** Refuses what the gateway gives as the name's latest version, if a later one was seen. */
export function checkLatest(seen: LastSeen, file: Version): void {
  if (seen.id === file.id && file.version < seen.version) {
    throw wentBack(
      file,
      `has version ${file.version} as the latest, but it was version ${seen.version}`,
    );
  }
}

/** Refuses a header of this date, if what was seen has taken its place. */
export function checkHeader(seen: LastSeen, file: Listed, dated: Date): void {
  const next = lastSeenFrom(file, dated);
  if (seen.id !== file.id) {
    if (outlasts(seen, next)) throw wentBack(file, "has an older file under that name");
  } else if (
    (file.version === seen.version && next.written < seen.written) ||
    (!file.recalled && wasReplaced(seen, next))
  ) {
    throw wentBack(file, "serves a header that was replaced");
  }
}

/** One hand-over covers all of a leaver's files, so between those only the headers' dates tell. */
function outlasts(seen: LastSeen, other: LastSeen): boolean {
  return (other.since === seen.since ? other.written : dateOf(other)) < dateOf(seen);
}

/** A record with no finite date is of a recall. That may have been lifted, so it proves nothing. */
function wasReplaced({ replaced }: LastSeen, { version, written }: LastSeen): boolean {
  const { upTo, at } = replaced ?? { upTo: 0, at: 0 };
  return Number.isFinite(at) && version <= upTo && written < at;
}

/**
 * The date for a header that takes the place of one of this date. It is later whatever the two
 * devices' clocks say. Dates count seconds, so this waits out the second that it shares.
 */
export async function dateAfter(earlier: number): Promise<Date> {
  const wait = earlier + SECOND - Date.now();
  if (wait > 0 && wait < SECOND) await new Promise((resume) => setTimeout(resume, wait));
  return new Date(Math.max(earlier + SECOND, Math.floor(Date.now() / SECOND) * SECOND));
}

/** The date for the header of a new version. */
export async function dateFor(file: Listed): Promise<Date> {
  const seen = await lastSeenOf(file);
  return dateAfter(seen.id === file.id ? 0 : dateOf(seen));
}

/** Notes a version that was written or opened. What was last seen never goes back. */
export async function noteVersion(file: Listed, dated: Date): Promise<void> {
  const next = lastSeenFrom(file, dated);
  await changeSeen<LastSeen>(recordOf(file), (seen = NONE) => {
    if (seen.id !== next.id) return outlasts(seen, next) ? seen : next;
    const order = next.version - seen.version || next.written - seen.written;
    const since = Math.max(seen.since ?? 0, next.since);
    return { ...seen, ...(order > 0 && next), since };
  });
}

/** Notes that the headers of this version and all before it were replaced. */
export async function noteReplaced(file: Listed, dated: Date): Promise<void> {
  const replaced = { upTo: file.version, at: dated.getTime() };
  await changeSeen<LastSeen>(recordOf(file), (seen = { ...NONE, id: file.id }) =>
    seen.id === file.id ? { ...seen, replaced } : seen,
  );
}

export { forgetSeen as forgetLastSeen } from "./seen";

function lastSeenFrom(file: Listed, dated: Date) {
  return { id: file.id, version: file.version, written: dated.getTime(), since: heldSince(file) };
}

function recordOf({ originId, ownerId, name }: OwnedName): string {
  return idOfHash(hash("transfer-name", ...[originId, ownerId, name].map(utf8)));
}

function wentBack({ name }: Version, how: string) {
  return damaged(
    `${quote(name)} has gone back since this browser saw it, as the gateway ${how}: if it was restored from a ` +
      "backup, use “Forget seen versions” in “My devices”, and otherwise tell an administrator.",
  );
}
