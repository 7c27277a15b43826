import { useInfiniteQuery } from "@tanstack/react-query";
import { type Api, body } from "../api/client";
import { useOnceEnrolled } from "../device/useDevice";
import { useSession } from "../session/context";
import type { Picked } from "./picked";

/** A folder or, if there is a text, the names that contain it. */
export interface View {
  folder: string;
  text: string;
  atPartners: boolean;
}

/** A page at a time, so that a folder of any size shows at once. */
export function useEntries(view: View) {
  const { api } = useSession();
  const { enabled, key } = useOnceEnrolled();
  return useInfiniteQuery({
    enabled,
    queryKey: ["files", view, key],
    queryFn: ({ pageParam }) => pageOf(api, view, pageParam),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next,
  });
}

async function pageOf({ gateway }: Api, { folder, text, atPartners }: View, after?: string) {
  const page =
    text === ""
      ? await body(
          gateway.GET("/api/v1/gateway/files/folder", {
            params: { query: { path: folder, after } },
          }),
        )
      : {
          folders: [],
          ...(await body(
            gateway.GET("/api/v1/gateway/files/search", {
              params: { query: { text, partners: atPartners, after } },
            }),
          )),
        };
  const entries: Picked[] = [...page.folders, ...page.items];
  return { entries, next: page.next, unreachable: page.unreachable };
}
