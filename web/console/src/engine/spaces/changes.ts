import { body } from "../../api/client";
import { Fault } from "../../api/problem";
import type { Attributes } from "../../crypto/attributes";
import { checkEntryName, fold, MAX_DEPTH } from "../../crypto/entry-names";
import { failedAs, invalid } from "../../crypto/failure";
import { checkId } from "../../crypto/ids";
import { quote } from "../../crypto/names";
import { firstPosition, nextPosition, type Position } from "../../crypto/position";
import type { Context } from "../context";
import { retrying } from "../retry";
import { grouped } from "./grouped";
import { folderTrail, isInBin, live, locate, notAFolder, tryLocate } from "./items";
import type { OpenSpace } from "./open-space";
import type { Named } from "./tree";
import type { Shown } from "./types";

// Changes of the tree that store no content. Each is the next revision of some entries.

const AT_ONCE = 1000;

export interface Revision {
  position: Position;
  attributes: Attributes;
}

export async function mkdir(context: Context, space: OpenSpace, parentId: string, name: string) {
  const position = firstPosition(space.ref.id, parentId, 0);
  const attributes = { name: checkEntryName(name), modified: Date.now(), executable: false };
  await apply(context, space, () => [{ position, attributes }]);
  return position.id;
}

/** The folder at the end of these names, made as needed. A colleague may be making it too. */
export async function folderAt(context: Context, space: OpenSpace, top: string, names: string[]) {
  let id = top;
  for (const name of names) {
    const parentId = id;
    const found = () => {
      const node = space.tree.childNamed(parentId, name);
      if (node?.folder === false) throw notAFolder(node);
      return node?.id;
    };
    id =
      found() ??
      (await mkdir(context, space, parentId, name).catch((error: unknown) => {
        const theirs = failedAs(error, "conflict") ? found() : undefined;
        if (theirs === undefined) throw error;
        return theirs;
      }));
  }
  return id;
}

export function rename(context: Context, space: OpenSpace, item: Shown, newName: string) {
  const name = checkEntryName(newName);
  return revise(context, space, [item], ({ id }) => {
    const { node } = live(space.tree, id);
    return { position: nextPosition(node, {}), attributes: { ...node.attributes, name } };
  });
}

export function move(context: Context, space: OpenSpace, items: Shown[], parentId: string) {
  return revise(context, space, outermost(space, items), ({ id }) => {
    const { node } = live(space.tree, id);
    if (node.parentId === parentId) return undefined;
    return { position: nextPosition(node, { parentId }), attributes: node.attributes };
  });
}

export function remove(context: Context, space: OpenSpace, items: Shown[]) {
  return revise(context, space, outermost(space, items), ({ id }) => {
    const { node } = live(space.tree, id);
    return { position: nextPosition(node, { removed: true }), attributes: node.attributes };
  });
}

/** Folders go first, so that what was removed from one of them can go back into it. */
export async function restore(
  context: Context,
  space: OpenSpace,
  items: Shown[],
  to: { folderId?: string; name?: string },
): Promise<void> {
  const levels = grouped(items, ({ id }) => locate(space.tree, id).trail.length);
  for (const [, level] of [...levels].sort(([a], [b]) => a - b)) {
    await revise(context, space, level, (node) => {
      if (!node.removed) throw invalid(`${quote(node.attributes.name)} is not in the bin.`);
      const lost = locate(space.tree, node.id).trail.some(({ removed }) => removed);
      const parentId = to.folderId ?? (lost ? space.ref.id : node.parentId);
      const name = to.name === undefined ? node.attributes.name : checkEntryName(to.name);
      const position = nextPosition(node, { parentId, removed: false });
      return { position, attributes: { ...node.attributes, name } };
    });
  }
}

/** One that is behind a revision that was seen is never built on. */
export async function removeSetAside(context: Context, space: OpenSpace, id: string) {
  await space.refreshFor([id]);
  const node = space.tree.get(id);
  if (!node) {
    throw invalid("The gateway lists no entry with that id to remove: tell an administrator.");
  } else if (tryLocate(space.tree, node)) {
    throw new Fault("conflict", "That entry is sound by now: look at it, and remove it by name.");
  }
  const position = nextPosition({ ...node, spaceId: space.ref.id }, { removed: true });
  const attributes = space.tree.isSound(node)
    ? node.attributes
    : { name: id, modified: Date.now(), executable: false };
  await apply(context, space, () => [{ position, attributes }]);
}

export async function purge({ api }: Context, space: OpenSpace, ids: string[]): Promise<void> {
  await space.refreshFor(ids);
  for (const id of ids) {
    const located = locate(space.tree, id);
    if (!isInBin(located)) throw changedMeanwhile(located.node);
    await api.gateway
      .DELETE("/api/v1/gateway/spaces/{space}/bin/{id}", {
        params: { path: { space: space.ref.id, id: checkId(id) } },
      })
      .catch(async (error: unknown) => {
        // It may have gone with a folder above it.
        await space.refresh();
        if (!space.tree.get(id)?.listed.purged) throw error;
      });
  }
  await space.refresh();
}

/** Refuses what the gateway would, but in words that have the names. It signs no cycle either. */
export function checkPlaces(space: OpenSpace, revisions: Revision[]): void {
  const taken = new Set<string>();
  for (const { position, attributes } of revisions.filter((one) => !one.position.removed)) {
    const { name } = attributes;
    const trail = folderTrail(space, position.parentId);
    const rival = space.tree.childNamed(position.parentId, name);
    const place = `${position.parentId}/${fold(name)}`;
    if (trail.some(({ id }) => id === position.id)) {
      throw invalid(`${quote(name)} cannot be moved into itself: choose another folder.`);
    } else if (trail.length > MAX_DEPTH) {
      throw invalid(`${quote(name)} would be below more than ${MAX_DEPTH} folders.`);
    } else if ((rival && rival.id !== position.id) || taken.has(place)) {
      throw new Fault(
        "conflict",
        `That folder has ${quote(rival?.attributes.name ?? name)} already: choose another name.`,
      );
    }
    taken.add(place);
  }
}

function changedMeanwhile({ attributes }: Named): Fault {
  return new Fault(
    "conflict",
    `${quote(attributes.name)} was changed by someone else meanwhile: look at it again.`,
  );
}

async function revise(
  context: Context,
  space: OpenSpace,
  items: Shown[],
  next: (node: Named) => Revision | undefined,
): Promise<void> {
  for (let first = 0; first < items.length; first += AT_ONCE) {
    const some = items.slice(first, first + AT_ONCE);
    await space.refreshFor(some.map(({ id }) => id));
    await apply(context, space, () =>
      some.flatMap(({ id, revision }) => {
        const { node } = locate(space.tree, id);
        if (node.revision !== revision) throw changedMeanwhile(node);
        return next(node) ?? [];
      }),
    );
  }
}

/** After a conflict the plan is made again, since on the fresh index it can say what the cause is. */
async function apply({ api }: Context, space: OpenSpace, plan: () => Revision[]): Promise<void> {
  const revisions = plan();
  if (revisions.length === 0) return;
  checkPlaces(space, revisions);
  const signed = await Promise.all(
    revisions.map(async ({ position, attributes }) => ({
      position,
      entry: await space.sign(position, attributes),
    })),
  );
  const request = {
    params: { path: { space: space.ref.id } },
    body: { entries: signed.map(({ entry }) => entry) },
  };
  await retrying("unreachable", () =>
    body(api.gateway.POST("/api/v1/gateway/spaces/{space}/changes", request)),
  ).catch(async (error: unknown) => {
    if (failedAs(error, "conflict")) await space.refresh().then(() => checkPlaces(space, plan()));
    throw error;
  });
  signed.forEach(({ position, entry }) => space.adopt(position, entry));
}

/** What is below another of the items goes along with that. */
function outermost({ tree }: OpenSpace, items: Shown[]): Shown[] {
  const chosen = new Set(items.map(({ id }) => id));
  return items.filter(({ id }) => !locate(tree, id).trail.some((one) => chosen.has(one.id)));
}
