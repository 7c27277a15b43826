// What travels together with other files. The gateway's limits are above these.

const MAX_SIZE = 256 << 10;
/** A browser takes about a second over so many, and reports on them only at the end. */
const MAX_COUNT = 50;
const MAX_BYTES = 1 << 20;

const isSmall = (size: number) => size <= MAX_SIZE;

/**
 * Cuts a list into runs that can each go in one request. An item makes a run of its own if its size
 * is unknown or not small.
 *
 * @param placeOf items of different places share no run
 */
export function runsOf<T>(
  items: T[],
  sizeOf: (item: T) => number | undefined,
  placeOf: (item: T) => string = () => "",
): T[][] {
  const runs: T[][] = [];
  let room = -1;
  let place = "";
  for (const item of items) {
    const size = sizeOf(item) ?? Infinity;
    const last = runs.at(-1);
    if (
      last &&
      isSmall(size) &&
      size <= room &&
      last.length < MAX_COUNT &&
      place === placeOf(item)
    ) {
      last.push(item);
      room -= size;
    } else {
      runs.push([item]);
      room = isSmall(size) ? MAX_BYTES - size : -1;
      place = placeOf(item);
    }
  }
  return runs;
}
