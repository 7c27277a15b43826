import { makeZip, predictLength } from "client-zip";
import { Fault } from "../../api/problem";
import { checkFileName } from "../../crypto/names";
import { type Chunks, chunksOf, streamOf } from "../../crypto/streams";
import type { Context } from "../context";
import { openerOf, type Reading } from "../small-reads";
import { checkOfOwn, checkSize, latestOfEach } from "../stored";
import { live, type Located, pathOf, tryLocate } from "./items";
import { below, giveWay } from "./listings";
import type { OpenSpace } from "./open-space";
import type { OwnFileMove } from "./types";
import { checkInSpace, latestIn } from "./versions";

/** The library writes a longer directory only for a zip above 4 GiB. */
const MOST_ITEMS = 65_535;
const CHECKED_AT_A_STRETCH = 100;
/** A zip's dates reach from 1980 to 2107, in local time. */
const FIRST_DATE = Date.UTC(1980, 0, 2);
const LAST_DATE = Date.UTC(2107, 11, 30);

export interface Zipped {
  name: string;
  modified: number;
  executable: boolean;
  /** Absent for a folder. A file is opened only when its turn comes, or that of a small one before it. */
  reading?: Reading;
}

export interface Zip {
  size: number;
  content: () => Chunks;
}

/** Nothing is compressed, so its size is known beforehand. */
export function zipOf(context: Context, items: Zipped[]): Zip {
  checkCount(items.length);
  const headings = items.map(({ name, reading }) =>
    reading
      ? { name: portable(name), size: checkSize(reading.file.size) }
      : { name: portable(name) },
  );
  return {
    size: Number(predictLength(headings)),
    content: () => chunksOf(makeZip(inputsOf(context, items))),
  };
}

/** The zip begins in the deepest folder that holds all of the chosen entries. */
export async function selection(space: OpenSpace, ids: string[]) {
  const { tree } = space;
  const whole = ids.includes(space.ref.id);
  const chosen = whole ? [] : ids.map((id) => live(tree, id));
  const nodes = new Set(
    whole
      ? below(tree, space.ref.id)
      : chosen.flatMap(({ node }) => [node, ...below(tree, node.id)]),
  );
  checkCount(nodes.size);
  const shared = sharedDepth(chosen);
  const items: Zipped[] = [];
  const leftOut: string[] = [];
  for (const listed of nodes) {
    if (!listed.sound && items.length % CHECKED_AT_A_STRETCH === 0) await giveWay();
    const located = tryLocate(tree, listed);
    if (!located || listed.listed.recalled) {
      leftOut.push(located ? pathOf(located) : listed.id);
      continue;
    }
    const { node, trail } = located;
    const { file, check } = checkInSpace(space, latestIn(node));
    items.push({
      ...node.attributes,
      name: pathOf({ node, trail: trail.slice(shared) }),
      reading: node.folder ? undefined : { file, check: () => check },
    });
  }
  return { items, leftOut };
}

/** Each file's latest version now, however long ago it was listed. */
export async function ownFiles(context: Context, files: OwnFileMove[]): Promise<Zipped[]> {
  checkCount(files.length);
  const latest = await latestOfEach(
    context,
    files.map(({ file }) => file),
  );
  return latest.map((file, at) => ({
    name: checkFileName(files[at]?.name ?? file.name),
    modified: Date.parse(file.written) || 0,
    executable: false,
    reading: { file, check: () => checkOfOwn(context, file) },
  }));
}

function sharedDepth(chosen: Located[]): number {
  const first = chosen[0]?.trail ?? [];
  const parting = first.findIndex((folder, at) => chosen.some(({ trail }) => trail[at] !== folder));
  return parting < 0 ? first.length : parting;
}

async function* inputsOf(context: Context, items: Zipped[]) {
  const open = openerOf(
    context,
    items.flatMap(({ reading }) => reading ?? []),
  );
  for (const { name, modified, executable, reading } of items) {
    const lastModified = new Date(Math.min(Math.max(modified, FIRST_DATE), LAST_DATE));
    const heading = { name: portable(name), lastModified };
    yield reading
      ? { ...heading, input: streamOf(await open(reading)), mode: executable ? 0o755 : 0o644 }
      : { ...heading, mode: 0o755 };
  }
}

/** On Windows a backslash or a drive's colon could lead out of the folder, so each gets its wide twin. */
const portable = (name: string) => name.replaceAll("\\", "＼").replace(/^(\w):/, "$1：");

function checkCount(items: number): void {
  if (items > MOST_ITEMS) {
    throw new Fault(
      "too-large",
      `A zip holds at most ${MOST_ITEMS.toLocaleString("en")} files and folders: choose fewer, or use the command line.`,
    );
  }
}
