import { body } from "../api/client";
import { useLoad } from "../api/queries";
import type { Space } from "./space";

/** The parameters of a route that names one of this organisation's spaces. */
export const paramsOf = ({ id }: Space) => ({ path: { space: id } });

/** What the authority knows of a space: its settings, and who is in it. */
export function useDetails(space: Space) {
  const params = paramsOf(space);
  return useLoad(
    ["space details", space.id],
    (api) => body(api.authority.GET("/api/v1/authority/spaces/{space}", { params })),
    { staleTime: 0 },
  );
}
