import { nameKey } from "../crypto/names";

/** Says of each of some names whether it is taken. */
export type Taken = (names: string[]) => Promise<boolean[]>;

/** "visits/a.csv" becomes "visits/a (2).csv". */
export function numbered(name: string, number: number): string {
  const start = name.lastIndexOf("/") + 1;
  const ending = /(?<=.)(\.tar)?\.[^. ]{1,10}$/.exec(name.slice(start))?.[0] ?? "";
  return `${name.slice(0, name.length - ending.length)} (${number})${ending}`;
}

/**
 * For each name, itself with the lowest number that is neither taken, nor among `reserved`, nor
 * given to another of them.
 */
export async function freeNames(
  names: readonly string[],
  taken: Taken,
  reserved: readonly string[] = [],
): Promise<string[]> {
  const given = new Set(reserved.map(nameKey));
  const free = [...names];
  let left = [...names.entries()];
  for (let number = 2; left.length > 0; number++) {
    const found = await taken(left.map(([, name]) => numbered(name, number)));
    left = left.filter(([index, name], at) => {
      const candidate = numbered(name, number);
      if (found[at] || given.has(nameKey(candidate))) return true;
      given.add(nameKey(candidate));
      free[index] = candidate;
      return false;
    });
  }
  return free;
}
