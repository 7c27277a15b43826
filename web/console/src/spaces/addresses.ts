import type { SpaceItem, SpaceRef } from "../engine/spaces/types";

// An address has only ids, since the browser keeps it in its history.

/** A partner picks its own ids, so only the two together name a space. */
export const keyOf = ({ id, originId }: SpaceRef) => `${id}-${originId}`;

export const spaceAddress = (space: SpaceRef, tab?: string) =>
  `/spaces/${encodeURIComponent(keyOf(space))}${tab ? `/${tab}` : ""}`;

export function itemAddress(space: SpaceRef, { id, folder }: Pick<SpaceItem, "id" | "folder">) {
  return spaceAddress(space, id === space.id ? undefined : `${folder ? "folders" : "files"}/${id}`);
}
