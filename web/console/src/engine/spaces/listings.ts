import { fold } from "../../crypto/entry-names";
import { itemOf, tryLocate } from "./items";
import type { Named, Node, Tree } from "./tree";
import { type ItemPage, MAX_PAGE, type View } from "./types";

/** How many boxes are opened at a stretch. */
const AT_A_STRETCH = 2000;

const natural = new Intl.Collator(undefined, { numeric: true });

type Order = (a: Named, b: Named) => number;

const byName: Order = (a, b) => natural.compare(a.attributes.name, b.attributes.name);

const ORDERS: Record<View["sort"], Order> = {
  name: byName,
  size: (a, b) => a.listed.size - b.listed.size,
  modified: (a, b) => a.attributes.modified - b.attributes.modified,
  changed: (a, b) => Date.parse(a.listed.changed) - Date.parse(b.listed.changed),
  changedBy: (a, b) => natural.compare(a.listed.changedBy, b.listed.changedBy),
};

/** Sorts listings, and keeps the last so that its next page costs no more than its signatures. */
export class Listings {
  #last: { key: string; nodes: Named[] } | undefined;

  forget(): void {
    this.#last = undefined;
  }

  /** @param what tells this listing from others of the tree */
  async page(
    tree: Tree,
    what: unknown[],
    view: View,
    gather: () => Promise<Named[]>,
  ): Promise<ItemPage> {
    const key = JSON.stringify([tree.stamp, what, view.sort, view.descending, view.mixed]);
    const nodes = this.#last?.key === key ? this.#last.nodes : sorted(await gather(), view);
    this.#last = { key, nodes };
    const items: ItemPage["items"] = [];
    const limit = Math.min(view.limit, MAX_PAGE);
    for (let at = view.offset, node; items.length < limit && (node = nodes[at]);) {
      const located = tryLocate(tree, node);
      if (located) {
        items.push(itemOf(located));
        at++;
      } else {
        nodes.splice(at, 1);
      }
    }
    return { items, total: nodes.length };
  }
}

/** Lets the worker's other jobs have a turn. */
export const giveWay = () => new Promise((resume) => setTimeout(resume));

/** Those whose boxes open. */
export async function named(tree: Tree, nodes: Node[]): Promise<Named[]> {
  let opened = 0;
  const found: Named[] = [];
  for (const node of nodes) {
    if (!node.attributes && ++opened % AT_A_STRETCH === 0) await giveWay();
    if (tree.isNamed(node)) found.push(node);
  }
  return found;
}

/** Everything below a folder that is out of the bin, each folder before what it holds. */
export function below(tree: Tree, folderId: string): Node[] {
  const found = new Set(tree.childrenOf(folderId));
  for (const node of found) {
    if (node.folder && node.flaw === undefined) {
      tree.childrenOf(node.id).forEach((child) => found.add(child));
    }
  }
  return [...found];
}

export async function matching(tree: Tree, folderId: string, text: string): Promise<Named[]> {
  const words = fold(text).split(/\s+/);
  return (await named(tree, below(tree, folderId))).filter(({ attributes }) => {
    const name = fold(attributes.name);
    return words.every((word) => name.includes(word));
  });
}

/** The gateway's word that an entry is purged counts only for one that is signed as removed. */
export function inBin(tree: Tree): Promise<Named[]> {
  const removed = [...tree.all()].filter((node) => node.removed && !node.listed.purged);
  return named(tree, removed);
}

/** The ids of entries, purged ones too, that have this text in their path. */
export async function withPath(tree: Tree, text: string, most: number): Promise<string[]> {
  const wanted = fold(text);
  const ids: string[] = [];
  for (const node of await named(tree, [...tree.all()])) {
    if (ids.length >= most) break;
    const path = [...(tree.above(node) ?? []), node].map((one) => one.attributes?.name).join("/");
    if (fold(path).includes(wanted) && tryLocate(tree, node)) ids.push(node.id);
  }
  return ids;
}

function sorted(nodes: Named[], { sort, descending, mixed }: View): Named[] {
  const order = ORDERS[sort];
  return nodes.sort(
    (a, b) =>
      (mixed ? 0 : Number(b.folder) - Number(a.folder)) ||
      (order(a, b) || byName(a, b)) * (descending ? -1 : 1),
  );
}
