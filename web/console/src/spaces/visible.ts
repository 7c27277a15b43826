import { type Api, body } from "../api/client";
import { useLoad } from "../api/queries";
import { useThisDevice } from "../device/useDevice";

/** By the gateway's word alone. That does for a link, as the page behind it checks the name. */
export const visibleSpaces = (api: Api) => body(api.gateway.GET("/api/v1/gateway/spaces"));

export function useVisibleSpaces() {
  // The gateway knows a user's roles only once they have an active device.
  const { data: device } = useThisDevice({ watches: true });
  return useLoad(["visible spaces", device?.state, device?.enrolled], visibleSpaces);
}

const NATURAL = new Intl.Collator(undefined, { numeric: true });

/** Those in use come first, and names are in natural order. */
export function inOrder<T extends { name: string; archived: boolean }>(spaces: readonly T[]): T[] {
  return spaces.toSorted(
    (a, b) => Number(a.archived) - Number(b.archived) || NATURAL.compare(a.name, b.name),
  );
}
