import type { SpaceItem, SpaceRef, SpaceWork, SpaceWrite } from "../engine/spaces/types";
import type { Dropped } from "../files/useDrop";
import { freeNames } from "../files/free-names";

/** A file that is about to be stored where the space has something already. */
export interface Clash {
  name: string;
  file: File;
  stored: SpaceItem;
}

export interface Batch {
  folderId: string;
  /** Those whose names nothing has. */
  free: SpaceWrite[];
  clashes: Clash[];
}

export type Choice = "version" | "both" | "skip";

type Finder = Pick<SpaceWork, "find">;

export async function batchOf(
  spaces: Finder,
  space: SpaceRef,
  folderId: string,
  { items, emptyFolders }: Dropped,
): Promise<Batch> {
  if (items.length + emptyFolders.length === 0) {
    throw new Error("There is no file in what you dropped: drop files or folders.");
  }
  const names = items.map(({ name }) => name);
  const found = await spaces.find(space, folderId, names);
  const free: SpaceWrite[] = emptyFolders.map((name) => added(name, undefined));
  const clashes: Clash[] = [];
  for (const [index, item] of items.entries()) {
    const stored = found[index];
    if (stored) clashes.push({ ...item, stored });
    else free.push(added(item.name, item.file));
  }
  return { folderId, free, clashes };
}

/** The file becomes a version of the stored one, under that one's name. */
export function newVersionOf(stored: SpaceItem, file: File): Batch {
  return { folderId: stored.parentId, free: [], clashes: [{ name: stored.name, file, stored }] };
}

/**
 * Why a new version might bury a colleague's work, if it might. `had` is the version that the user
 * last downloaded or stored in this tab.
 */
export function doubtAbout({ file, stored }: Clash, had: number | undefined): string | undefined {
  if (stored.folder) return "A folder has this name.";
  if (had !== undefined) {
    return had < stored.version
      ? `You last had version ${had}, so yours may lack what has changed since.`
      : undefined;
  }
  return stored.modified > file.lastModified ? "The stored file is newer than yours." : undefined;
}

/** What to store, once the user has chosen for each clash. */
export async function writesOf(
  spaces: Finder,
  space: SpaceRef,
  { folderId, free, clashes }: Batch,
  choiceFor: (clash: Clash) => Choice,
): Promise<SpaceWrite[]> {
  const chosen = (choice: Choice) => clashes.filter((clash) => choiceFor(clash) === choice);
  const versions = chosen("version").map(({ name, file, stored: { id, version } }) => ({
    name,
    file,
    replaces: { id, version },
  }));
  const beside = await besideTheStored(spaces, space, folderId, chosen("both"), free);
  return [...free, ...versions, ...beside];
}

/** The same files as new ones, under names that neither the folder nor the `others` have. */
export async function besideTheStored(
  spaces: Finder,
  space: SpaceRef,
  folderId: string,
  writes: Pick<SpaceWrite, "name" | "file">[],
  others: SpaceWrite[],
): Promise<SpaceWrite[]> {
  const names = await freeNames(
    writes.map(({ name }) => name),
    async (some) => (await spaces.find(space, folderId, some)).map(Boolean),
    others.map(({ name }) => name),
  );
  return names.map((name, index) => added(name, writes[index]?.file));
}

const added = (name: string, file: File | undefined) => ({ name, file, replaces: undefined });
