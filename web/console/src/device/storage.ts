import { createStore, delMany, get, keys, set } from "idb-keyval";
import { Fault } from "../api/problem";

// What this browser keeps, for all of its tabs and users.

const FORMAT = 1;

let store: ReturnType<typeof createStore> | undefined;

export function read<T>(name: string): Promise<T | undefined> {
  return usingStore((opened) => get<T>(name, opened));
}

/** Changes one record while no other tab can. */
export function change<Held, Next extends Held = Held>(
  name: string,
  next: (held: Held | undefined) => Next | Promise<Next>,
): Promise<Next> {
  return exclusively(name, async () => {
    const held = await read<Held>(name);
    const changed = await next(held);
    if (changed !== held) await usingStore((opened) => set(name, changed, opened));
    return changed;
  });
}

/** The names that begin so. */
export async function namesOf(prefix: string): Promise<string[]> {
  const names = await usingStore((opened) => keys<string>(opened));
  return names.filter((name) => name.startsWith(prefix));
}

/** Deletes every record whose name begins so. */
export async function deleteAll(prefix: string): Promise<void> {
  await deleteNamed(await namesOf(prefix));
}

export function deleteNamed(names: string[]): Promise<void> {
  return usingStore((opened) => delMany(names, opened));
}

async function exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
  return await navigator.locks.request(`roleseal/${name}`, work);
}

async function usingStore<T>(work: (opened: NonNullable<typeof store>) => Promise<T>): Promise<T> {
  const format = await guarded(async () => {
    const held = await get<number>("format", records());
    if (held === undefined) await set("format", FORMAT, records());
    return held ?? FORMAT;
  });
  if (format > FORMAT) {
    throw new Fault(
      "invalid",
      `This browser's keys have format ${String(format)}, and this console reads format ${String(FORMAT)}: reload the page, or ask for a newer Roleseal.`,
    );
  }
  return guarded(() => work(records()));
}

function records() {
  return (store ??= createStore("roleseal", "records"));
}

async function guarded<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch {
    throw new Fault(
      "internal",
      "This browser does not let the console keep its keys: allow site data for this address, or free some disk space.",
    );
  }
}
