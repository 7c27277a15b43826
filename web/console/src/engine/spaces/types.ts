import type { BatchReport } from "../turns";
import type { Opened, Progress } from "../engine";
import type { FileInfo } from "../stored";
import type { UpgradeReport } from "../upgrade";

// What the pages ask of the worker about spaces, as `engine.spaces`. Times are in milliseconds.

export interface SpaceRef {
  /** Also the id of its top folder. */
  id: string;
  originId: string;
}

/** Each includes the ones before it. "LIST" sees names and opens nothing. */
export type SpaceRight = "LIST" | "READ" | "EDIT" | "MANAGE";

/** The name and `archived` are the signed board's, and the right is the gateway's word. */
export interface SpaceInfo extends SpaceRef {
  name: string;
  origin: string;
  right: SpaceRight;
  archived: boolean;
}

/** A file or folder whose signature has been checked. */
export interface SpaceItem {
  id: string;
  parentId: string;
  name: string;
  /** From the top of the space, with its own name last and no slash in front. */
  path: string;
  folder: boolean;
  revision: number;
  /** A file's latest version; 0 for a folder. */
  version: number;
  /** When its content last changed, on the disk that it came from. */
  modified: number;
  executable: boolean;
  /** Whether it is itself in the bin. */
  removed: boolean;
  // The rest is the gateway's word.
  size: number;
  changed: number;
  changedBy: string;
  recalled: boolean;
  /** When one in the bin will be purged. */
  keptUntil: number | undefined;
}

/** An item as the user was shown it. A change is a conflict if it has moved on since. */
export type Shown = Pick<SpaceItem, "id" | "revision">;

/** An entry that is forged, damaged, missing, or older than this browser has seen it. */
export interface SetAside {
  id: string;
  why: string;
}

/** Folders come first, and names are in natural order. */
export interface View {
  sort: "name" | "size" | "modified" | "changed" | "changedBy";
  descending: boolean;
  /** Sorts folders among the files. */
  mixed?: boolean;
  offset: number;
  /** At most {@link MAX_PAGE}. */
  limit: number;
}

export const MAX_PAGE = 1000;

export interface ItemPage {
  items: SpaceItem[];
  total: number;
}

/** A file to store, or without one a folder to make. Folders on its way are made as needed. */
export interface SpaceWrite {
  /** Below the folder that the batch goes to: "a.csv" or "visits/2/a.csv". */
  name: string;
  file: File | undefined;
  /** The version that it follows. That file takes it, whatever it is called by now. */
  replaces: Pick<SpaceItem, "id" | "version"> | undefined;
}

export interface SpaceReport extends BatchReport {
  /** Those among the stored that added no version, as their content was there already. */
  unchanged: number[];
}

/** One of the user's own files, and its name below the folder that it goes to. */
export interface OwnFileMove {
  file: FileInfo;
  name: string;
}

/**
 * Every method opens the space if need be, and throws a `Fault`. Its kind is "conflict" if a name is
 * taken, or if what was shown is no longer the latest; the index is then current again. Those with
 * a job's number are cancelled by `engine.end`.
 */
export interface SpaceWork {
  /** `unreachable` names the partners whose spaces are missing. */
  list(): Promise<{ spaces: SpaceInfo[]; unreachable: string[] }>;

  /** Gets its keys and reads its index, and tells how many entries that has so far. */
  open(space: SpaceRef, onRead?: (entries: number) => void): Promise<SpaceInfo>;

  /** Follows the feed, in one request if nothing is new. The number rises with every change. */
  refresh(space: SpaceRef): Promise<number>;

  /** `trail` has the folders from the top down to this one. "not-found" if it is gone or in the bin. */
  children(
    space: SpaceRef,
    folderId: string,
    view: View & { only?: "folders" },
  ): Promise<ItemPage & { trail: SpaceItem[] }>;

  /** One item, in the bin or not, with the folders above it. */
  item(space: SpaceRef, id: string): Promise<{ item: SpaceItem; trail: SpaceItem[] }>;

  /** What each of these paths below a folder is now, by the space's own way to compare names. */
  find(space: SpaceRef, folderId: string, names: string[]): Promise<(SpaceItem | undefined)[]>;

  /** Everything below a folder whose name has each word of the text. No server is asked. */
  search(space: SpaceRef, folderId: string, text: string, view: View): Promise<ItemPage>;

  /** What was removed, without what is below it. */
  bin(space: SpaceRef, view: View): Promise<ItemPage>;

  setAside(space: SpaceRef): Promise<SetAside[]>;

  /** Puts an entry that was set aside in the bin, under its id as its name. */
  removeSetAside(space: SpaceRef, id: string): Promise<void>;

  mkdir(space: SpaceRef, folderId: string, name: string): Promise<SpaceItem>;

  rename(space: SpaceRef, item: Shown, name: string): Promise<SpaceItem>;

  /** This, `remove` and `restore` are all or nothing for each 1,000 items. */
  move(space: SpaceRef, items: Shown[], folderId: string): Promise<void>;

  remove(space: SpaceRef, items: Shown[]): Promise<void>;

  /** Each goes back to its folder, or to the top if that is gone. `to` gives another folder or name. */
  restore(
    space: SpaceRef,
    items: Shown[],
    to?: { folderId?: string; name?: string },
  ): Promise<void>;

  /** Deletes items of the bin for good. For a manager. */
  purge(space: SpaceRef, ids: string[]): Promise<void>;

  /** A write that meets a colleague's is among the failed, with the kind "conflict". */
  store(
    job: number,
    space: SpaceRef,
    folderId: string,
    writes: SpaceWrite[],
    progress: Progress,
    onStored: (index: number) => void,
  ): Promise<SpaceReport>;

  /** Oldest first, each with the file's path as its name. `space.writer` says who wrote it. */
  versions(space: SpaceRef, id: string): Promise<FileInfo[]>;

  /** Deletes the versions below this one for good, and says how many. For a manager. */
  prune(space: SpaceRef, id: string, before: number): Promise<number>;

  /** The latest version, or the one given. `engine.read` gives its plaintext, verified as it comes. */
  openFile(job: number, space: SpaceRef, id: string, version?: number): Promise<Opened>;

  /**
   * These files and folders, or the top one, as one zip, which `engine.read` gives, verified as it comes. `leftOut`
   * has the paths of recalled files, and the ids of entries that were set aside.
   */
  openZip(
    job: number,
    space: SpaceRef,
    ids: string[],
  ): Promise<{ size: number; files: number; leftOut: string[] }>;

  /** The same for own files and those shared with the user, each under the name given. */
  openZipOfFiles(job: number, files: OwnFileMove[]): Promise<{ size: number }>;

  /** A manager's run after a partner's role was let in or out. The next run resumes it. */
  writeHeaders(
    job: number,
    space: SpaceRef,
    onWritten: (versions: number) => void,
  ): Promise<UpgradeReport>;

  /** Each file moves whole, with its versions, and no content is sent. */
  moveIn(
    job: number,
    space: SpaceRef,
    folderId: string,
    moves: OwnFileMove[],
    onMoved: (index: number) => void,
  ): Promise<BatchReport>;

  /** For the audit trail: today's path of each of these entries, purged or not, by id. */
  pathsOf(space: SpaceRef, ids: string[]): Promise<Record<string, string>>;

  /** For the audit trail: the ids of the entries, purged ones too, whose path has this text. */
  idsMatching(space: SpaceRef, text: string, most: number): Promise<string[]>;

  /** For an erasure or a hold: all that is or was at a path, in the bin and purged too. */
  everAt(space: SpaceRef, path: string): Promise<SpaceItem[]>;

  /** Drops every key and index from memory, as after “Forget seen versions”. */
  close(): Promise<void>;
}
