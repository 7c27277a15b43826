import { all, type Api, body } from "../api/client";
import type { FileInfo } from "./stored";

const NAMES_AT_ONCE = 200;

/** This organisation's files of these names that the user may see, whoever owns them. */
export async function filesNamed({ gateway }: Api, names: string[]): Promise<FileInfo[]> {
  const found: FileInfo[] = [];
  for (let first = 0; first < names.length; first += NAMES_AT_ONCE) {
    const some = await all((after) =>
      gateway.POST("/api/v1/gateway/lookups/names", {
        params: { query: { after } },
        body: { names: names.slice(first, first + NAMES_AT_ONCE) },
      }),
    );
    found.push(...some);
  }
  return found;
}

/** The file's latest version as it is now, unless that is out of the user's sight. */
export async function latestVersion(
  { gateway }: Api,
  { id, originId }: FileInfo,
  signal?: AbortSignal,
): Promise<FileInfo | undefined> {
  const params = { query: { id, origin: originId } };
  const { items } = await body(gateway.GET("/api/v1/gateway/lookups/latest", { params, signal }));
  return items.find((one) => one.id === id && one.originId === originId);
}
