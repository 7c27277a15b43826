import { useMemo, useState } from "react";

/** The rows that the user has selected, on whichever page of a listing they are. */
export interface Selection<T> {
  chosen: T[];
  has: (row: T) => boolean;
  set: (rows: readonly T[], on: boolean) => void;
  clear: () => void;
}

/**
 * A selected row that is among `rows` is given as it is there now. If `whole` says that there are no
 * other rows, one that is not among them is selected no longer.
 */
export function useSelection<T>(
  rows: readonly T[] | undefined,
  keyOf: (row: T) => string,
  whole: boolean,
): Selection<T> {
  const [picked, setPicked] = useState<ReadonlyMap<string, T>>(new Map());
  const chosen = useMemo(() => {
    const shown = new Map(rows?.map((row) => [keyOf(row), row]));
    return [...picked].flatMap(([key, row]) =>
      whole && !shown.has(key) ? [] : [shown.get(key) ?? row],
    );
  }, [picked, rows, keyOf, whole]);
  const set = (some: readonly T[], on: boolean) =>
    setPicked((before) => {
      const next = new Map(before);
      for (const row of some) {
        if (on) next.set(keyOf(row), row);
        else next.delete(keyOf(row));
      }
      return next;
    });
  return { chosen, has: (row) => picked.has(keyOf(row)), set, clear: () => setPicked(new Map()) };
}
