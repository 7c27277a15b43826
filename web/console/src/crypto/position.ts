import type { Bytes } from "./bytes";
import { type Decoder, Encoder } from "./encoding";
import { randomId, readId, writeId } from "./ids";

/** What a gateway knows of one revision of an entry. */
export interface Position {
  spaceId: string;
  id: string;
  /** The space's own id for an entry at its top. */
  parentId: string;
  folder: boolean;
  /** Whether it is in the bin, with all that is below it. */
  removed: boolean;
  /** 1 for a new entry, and one more with each change. */
  revision: number;
  /** A file's latest version; 0 for a folder. */
  version: number;
}

/** A new folder if the version is 0, and otherwise a new file. */
export function firstPosition(spaceId: string, parentId: string, version: number): Position {
  const folder = version === 0;
  return { spaceId, id: randomId(), parentId, folder, removed: false, revision: 1, version };
}

export function nextPosition(
  position: Position,
  changed: Partial<Pick<Position, "parentId" | "removed" | "version">>,
): Position {
  return { ...position, ...changed, revision: position.revision + 1 };
}

export function encodePosition(position: Position): Bytes {
  const { spaceId, id, parentId, folder, removed, revision, version } = position;
  const out = [spaceId, id, parentId].reduce(writeId, new Encoder());
  return out.flag(folder).flag(removed).number(revision).number(version).finish();
}

export function readPosition(input: Decoder): Position {
  const read = {
    spaceId: readId(input),
    id: readId(input),
    parentId: readId(input),
    folder: input.flag(),
    removed: input.flag(),
    revision: input.count(),
    version: input.count(),
  };
  if (
    read.revision < 1 ||
    read.folder !== (read.version === 0) ||
    read.id === read.spaceId ||
    read.id === read.parentId
  ) {
    throw input.damaged("no file or folder can have its place");
  }
  return read;
}
