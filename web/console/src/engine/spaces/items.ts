import { Fault } from "../../api/problem";
import { damaged } from "../../crypto/failure";
import { quote } from "../../crypto/names";
import type { OpenSpace } from "./open-space";
import { ADRIFT, type Named, type Node, type Tree } from "./tree";
import type { SpaceItem } from "./types";

/** The furthest from 1970 that a `Date` reaches. */
const FURTHEST_TIME = 8.64e15;

/** A sound entry, with the sound folders from the top down to its own. */
export interface Located {
  node: Named;
  trail: Named[];
}

/** In the bin or not. Throws if it or a folder above it is set aside. */
export function locate(tree: Tree, id: string): Located {
  const node = tree.get(id);
  if (!node) throw gone();
  const above = tree.above(node);
  if (!above) throw damaged(ADRIFT);
  const checked = (one: Node) => {
    if (!tree.isSound(one)) throw damaged(one.flaw ?? ADRIFT);
    return one;
  };
  return { trail: above.map(checked), node: checked(node) };
}

/** The same for what is merely listed: undefined if it is not to be shown. */
export function tryLocate(tree: Tree, node: Node): Located | undefined {
  const above = tree.above(node);
  const trail = above?.filter((one) => tree.isSound(one));
  return trail && trail.length === above?.length && tree.isSound(node)
    ? { node, trail }
    : undefined;
}

export const isInBin = ({ node, trail }: Located) => [...trail, node].some((one) => one.removed);

export function live(tree: Tree, id: string): Located {
  const located = locate(tree, id);
  if (isInBin(located)) throw gone();
  return located;
}

/** The folders from the top down to this one, which is out of the bin. */
export function folderTrail({ tree, ref }: OpenSpace, folderId: string): Named[] {
  if (folderId === ref.id) return [];
  const { node, trail } = live(tree, folderId);
  if (!node.folder) throw notAFolder(node);
  return [...trail, node];
}

export function pathOf({ node, trail }: Located): string {
  return [...trail, node].map(({ attributes }) => attributes.name).join("/");
}

export function itemOf(located: Located): SpaceItem {
  const { id, parentId, folder, revision, version, removed, attributes, listed } = located.node;
  return {
    ...{ id, parentId, folder, revision, version, removed, ...attributes },
    modified: Math.abs(attributes.modified) > FURTHEST_TIME ? 0 : attributes.modified,
    path: pathOf(located),
    size: listed.size,
    changed: Date.parse(listed.changed) || 0,
    changedBy: listed.changedBy,
    recalled: listed.recalled,
    keptUntil: listed.keptUntil === undefined ? undefined : Date.parse(listed.keptUntil),
  };
}

export function itemsOf(trail: Named[]): SpaceItem[] {
  return trail.map((node, at) => itemOf({ node, trail: trail.slice(0, at) }));
}

export function notAFolder({ attributes }: Named): Fault {
  return new Fault("conflict", `${quote(attributes.name)} is a file: choose a folder.`);
}

function gone(): Fault {
  return new Fault("not-found", "That file or folder is no longer there: look in the space's bin.");
}
