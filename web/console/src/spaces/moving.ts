import { nameKey } from "../crypto/names";
import type { SpaceItem, SpaceRef, SpaceWork } from "../engine/spaces/types";
import { quote } from "../ui/text";
import { freeNames } from "../files/free-names";
import { describe, type Place } from "./parts";

const namesOf = (items: SpaceItem[]) => items.map(({ name }) => name);

/** Without those that lie in one of the others, and so go along with it. A search finds both. */
function topmost(items: SpaceItem[]): SpaceItem[] {
  const folders = new Set(items.flatMap(({ folder, path }) => (folder ? path : [])));
  return items.filter(({ path }) =>
    [...path.matchAll(/\//g)].every(({ index }) => !folders.has(path.slice(0, index))),
  );
}

const bound = (items: SpaceItem[], folderId: string) =>
  topmost(items).filter(({ parentId }) => parentId !== folderId);

/** Those of the items whose names the folder has, or would get from an earlier one of them. */
export async function takenIn(
  spaces: SpaceWork,
  space: SpaceRef,
  items: SpaceItem[],
  folderId: string,
): Promise<SpaceItem[]> {
  const moving = bound(items, folderId);
  const found = await spaces.find(space, folderId, namesOf(moving));
  const met = new Set<string>();
  return moving.filter(({ name }, index) => {
    const again = met.has(nameKey(name));
    met.add(nameKey(name));
    return again || found[index] !== undefined;
  });
}

/** Moves the items and says so. Those among `taken` first get a name with a number. */
export async function moveAll(
  spaces: SpaceWork,
  space: SpaceRef,
  items: SpaceItem[],
  to: Place,
  taken: SpaceItem[] = [],
): Promise<string> {
  const moving = new Map(bound(items, to.id).map((item) => [item.id, item]));
  for (const [parentId, some] of Map.groupBy(taken, (item) => item.parentId)) {
    const inEither = async (names: string[]) => {
      const there = await spaces.find(space, to.id, names);
      const here = await spaces.find(space, parentId, names);
      return names.map((_, index) => Boolean(there[index] ?? here[index]));
    };
    const names = await freeNames(namesOf(some), inEither, namesOf([...moving.values()]));
    for (const [index, item] of some.entries()) {
      moving.set(item.id, await spaces.rename(space, item, names[index] ?? item.name));
    }
  }
  const moved = [...moving.values()];
  await spaces.move(space, moved, to.id);
  return `Moved ${describe(moved)} to ${quote(to.name)}.`;
}
