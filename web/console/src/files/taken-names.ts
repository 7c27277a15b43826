import type { Item, Write } from "../engine/batch";
import { hasEnded } from "../engine/expiry";
import type { FileInfo } from "../engine/stored";

/** The stored files that have the names of some that are about to be stored. */
export interface TakenNames {
  /** The user's own, which get a new version. They are `usual`, `unusual` or `ended`. */
  own: FileInfo[];
  /** Those with the roles and the expiry that most of them have. */
  usual: FileInfo[];
  /** Someone chose other roles or another expiry for these, so they keep them unless told. */
  unusual: FileInfo[];
  /** Recalled or expired. A new version would open them up, so they are left out unless told. */
  ended: FileInfo[];
  /** Other owners'. */
  others: FileInfo[];
}

export function sortOut(found: FileInfo[], userId: string): TakenNames {
  const own = found.filter(({ ownerId }) => ownerId === userId);
  const groups = new Map<string, FileInfo[]>();
  for (const file of own.filter((one) => !hasEnded(one))) {
    const access = JSON.stringify([file.policy, file.expires]);
    const group = groups.get(access) ?? [];
    group.push(file);
    groups.set(access, group);
  }
  const [usual = [], ...rest] = [...groups.values()].sort((a, b) => b.length - a.length);
  return {
    own,
    usual,
    unusual: rest.flat(),
    ended: own.filter(hasEnded),
    others: found.filter(({ ownerId }) => ownerId !== userId),
  };
}

/** `included` has the ids of the unusual and ended files that the user said to treat as the rest. */
export function writesOf(items: Item[], taken: TakenNames, included: ReadonlySet<string>): Write[] {
  const own = new Map(taken.own.map((file) => [file.name, file]));
  const apart = (files: FileInfo[]) =>
    new Set<FileInfo | undefined>(files.filter(({ id }) => !included.has(id)));
  const [keeping, leftOut] = [apart(taken.unusual), apart(taken.ended)];
  return items.flatMap((item) => {
    const replaces = own.get(item.name.normalize("NFC"));
    return leftOut.has(replaces) ? [] : { ...item, replaces, keepsAccess: keeping.has(replaces) };
  });
}
