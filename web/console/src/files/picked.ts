import { type Api, each } from "../api/client";
import { nameKey } from "../crypto/names";
import type { FileInfo } from "../engine/stored";
import { plural, quote } from "../ui/text";
import { freeNames } from "./free-names";
import { baseName, folderOf } from "./paths";

/** A file, or the whole name of a folder. */
export type Picked = FileInfo | string;

/** A file, with its name from the selected file or folder on. */
export interface Below {
  file: FileInfo;
  name: string;
  /** The whole name of the selected folder that it is in, if it was not selected itself. */
  folder?: string;
}

export const keyOf = (one: Picked) => (typeof one === "string" ? `${one}/` : one.originId + one.id);

export const wholeNameOf = (one: Picked) => (typeof one === "string" ? one : one.name);

/** “a.csv”, or "3 items". */
export function describeAll(picked: readonly Picked[]): string {
  const [only] = picked.length === 1 ? picked : [];
  return only ? quote(baseName(wholeNameOf(only))) : plural(picked.length, "item");
}

/** The selected files, and all that the user may see in the selected folders. */
export async function filesIn(
  { gateway }: Api,
  picked: readonly Picked[],
  signal: AbortSignal,
  partners = false,
): Promise<{ files: Below[]; unreachable: string[] }> {
  const files: Below[] = [];
  const unreachable = new Set<string>();
  for (const one of picked) {
    if (typeof one !== "string") {
      files.push({ file: one, name: baseName(one.name) });
      continue;
    }
    const prefix = `${one}/`;
    const above = folderOf(one) === "" ? 0 : folderOf(one).length + 1;
    const listing = each(async (after) => {
      const params = { query: { prefix, partners, after } };
      const answer = await gateway.GET("/api/v1/gateway/files", { params, signal });
      answer.data?.unreachable.forEach((partner) => unreachable.add(partner));
      return answer;
    });
    for await (const file of listing) {
      if (file.name.startsWith(prefix))
        files.push({ file, name: file.name.slice(above), folder: one });
    }
  }
  return { files, unreachable: [...unreachable] };
}

/** Several owners may use one name, and a zip holds each name once. */
export async function withNamesApart(files: Below[]): Promise<Below[]> {
  const namesakes = [...Map.groupBy(files, ({ name }) => nameKey(name)).values()];
  const [first, rest] = [
    namesakes.flatMap((same) => same.slice(0, 1)),
    namesakes.flatMap((same) => same.slice(1)),
  ];
  const namesOf = (some: Below[]) => some.map(({ name }) => name);
  const free = await freeNames(namesOf(rest), () => Promise.resolve([]), namesOf(first));
  return [...first, ...rest.map(({ file, name }, index) => ({ file, name: free[index] ?? name }))];
}
