import { body, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { nameKey } from "../crypto/names";
import type { SpaceItem, SpaceRef } from "../engine/spaces/types";
import type { Session } from "../session/context";
import type { Work } from "../spaces/space";
import { quote } from "../ui/text";
import { checkFreeOf } from "./reason";

export type Subject = Schemas["ErasureSubject"];

/** What was typed or chosen. A name that begins with a slash is in a space. */
export interface Scope {
  name: string;
  recursive: boolean;
  owner: string;
  allOwners: boolean;
}

/** A previewed erasure. What is in a space has its path as its name. */
export interface Plan {
  selection: Schemas["ErasureSelection"];
  preview: Schemas["ErasurePreview"];
}

/** A space here, and all that is or was at a path in it. The space itself has no item. */
export async function placeOf({ organisation }: Session, work: Work, typed: string) {
  const [, name = "", path = ""] = /^\/([^/]*)\/?(.*?)\/?$/s.exec(typed) ?? [];
  const space = (await work((spaces) => spaces.list())).spaces.find(
    (one) => one.originId === organisation.id && nameKey(one.name) === nameKey(name),
  );
  if (!space) {
    throw new Fault("not-found", `No space here is called ${quote(name)}: write /SPACE/path.`);
  }
  const items = path === "" ? [] : await work((spaces) => spaces.everAt(space, path));
  if (path !== "" && items.length === 0) {
    throw new Fault("not-found", `Nothing is or was at ${quote(typed)}: check the path.`);
  }
  return { space, items };
}

/** The paths of entries by id. One that cannot be named is `/SPACE/ID`, and a space's id `/SPACE`. */
export async function pathsOf(work: Work, entries: { spaceId?: string; id?: string }[]) {
  const paths = new Map<string, string>();
  const inSpaces = entries.filter(({ spaceId }) => spaceId !== undefined);
  const listed = inSpaces.length === 0 ? [] : (await work((spaces) => spaces.list())).spaces;
  for (const [spaceId = "", some] of Map.groupBy(inSpaces, ({ spaceId }) => spaceId)) {
    const space = listed.find(({ id }) => id === spaceId);
    const top = `/${space?.name ?? spaceId}`;
    const ids = some.flatMap(({ id }) => (id === undefined || id === spaceId ? [] : id));
    const known = space && ids.length > 0 ? await work((spaces) => spaces.pathsOf(space, ids)) : {};
    paths.set(spaceId, top);
    for (const id of ids) paths.set(id, `${top}/${known[id] ?? id}`);
  }
  return paths;
}

export async function preview(session: Session, work: Work, scope: Scope): Promise<Plan> {
  const { name, recursive, owner, allOwners } = scope;
  const place = name.startsWith("/") ? await placeOf(session, work, name) : undefined;
  const selection = {
    names: place ? [] : [name],
    entries: place ? entriesOf(place.space, place.items) : [],
    stanzas: [],
    recursive,
    owner: owner === "" || allOwners ? undefined : owner,
    allOwners,
  };
  const given = await body(
    session.api.gateway.POST("/api/v1/gateway/erasures/previews", { body: selection }),
  );
  const paths = await pathsOf(work, given.subjects);
  const subjects = given.subjects.map((one) => ({ ...one, name: paths.get(one.id) ?? one.name }));
  const meant = selection.entries.map(({ id }) => `${paths.get(id)}/`);
  if (place && place.items.length === 0) meant.push(`/${place.space.name}/`);
  for (const subject of given.obstacles.length === 0 ? subjects : []) {
    await checkMeant(session, work, subject, meant);
  }
  subjects.sort((a, b) => a.name.localeCompare(b.name));
  return { selection, preview: { ...given, subjects } };
}

function entriesOf(space: SpaceRef, items: SpaceItem[]): Schemas["ErasedEntry"][] {
  const chosen = items.length === 0 ? [{ id: space.id, folder: true }] : items;
  return chosen.map(({ id, folder }) => ({ spaceId: space.id, id, folder }));
}

/**
 * The warrant covers what the gateway lists, so the gateway must not slip an entry in. A file's
 * earlier place in another space was signed away when the file left it.
 */
async function checkMeant(session: Session, work: Work, subject: Subject, meant: string[]) {
  const { spaceId, id, name, state } = subject;
  if (spaceId === undefined || meant.some((path) => `${name}/`.startsWith(path))) return;
  const space = { id: spaceId, originId: session.organisation.id };
  const { item } = await work((spaces) => spaces.item(space, id));
  if (!item.removed || state !== "PURGED") {
    throw new Fault(
      "damaged",
      `The gateway would erase ${quote(name)}, which was not asked for: tell an administrator.`,
    );
  }
}

/** What lies in an erased folder goes by that folder, as its own name may be a common one. */
function topNames({ selection, preview }: Plan): string[] {
  const gone = preview.subjects.filter(({ state }) => state !== "RENAMED" && state !== "MOVED");
  const all = new Set([
    ...selection.names.map((name) => name.replace(/\/$/, "")),
    ...gone.flatMap(({ name, formerNames }) => [name, ...formerNames]),
  ]);
  all.delete("");
  return [...all].filter(
    (name) => ![...name.matchAll(/\//g)].some(({ index }) => all.has(name.slice(0, index))),
  );
}

export async function erase({ api, me }: Session, plan: Plan, reason: string) {
  const { selection, preview } = plan;
  const inSpaces = preview.subjects.flatMap(({ spaceId, ...rest }) =>
    spaceId === undefined ? [] : { spaceId, ...rest },
  );
  checkFreeOf(
    reason,
    inSpaces.map(({ name }) => name.replace(/^\/[^/]*/, "")),
  );
  const entries = inSpaces.map(({ spaceId, id, folder }) => ({ spaceId, id, folder }));
  const asked = { entries, names: me.administrator ? topNames(plan) : [] };
  const warrant =
    entries.length + asked.names.length === 0
      ? undefined
      : await body(api.authority.POST("/api/v1/authority/erasure-warrants", { body: asked }));
  const request = { selection, confirmed: preview.digest, reason, warrant };
  await api.gateway.POST("/api/v1/gateway/erasures", { body: request });
}
