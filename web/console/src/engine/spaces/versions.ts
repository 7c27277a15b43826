import { all } from "../../api/client";
import { Fault } from "../../api/problem";
import { damaged, invalid } from "../../crypto/failure";
import { quote } from "../../crypto/names";
import { placedStanza } from "../../crypto/space-version";
import type { Context } from "../context";
import { openHeader } from "../opener";
import { checkSize, type FileInfo, headerOf, plaintextOf } from "../stored";
import { type Located, pathOf } from "./items";
import type { OpenSpace } from "./open-space";
import type { Named } from "./tree";

/** The size is the gateway's word until the payload is read. */
export interface Wanted {
  id: string;
  version: number;
  size: number;
}

export const latestIn = ({ id, version, listed }: Named): Wanted => ({
  id,
  version,
  size: listed.size,
});

/** No key is asked for before an editor's signature has tied the header to this file and version. */
export async function openInSpace(context: Context, { ref, listed }: OpenSpace, wanted: Wanted) {
  const file = { ...wanted, size: checkSize(wanted.size), originId: ref.originId };
  const header = await headerOf(context, file);
  const slot = { spaceId: ref.id, entryId: file.id, version: file.version };
  const { stanza, version, author } = placedStanza(header, ref.originId, slot, listed.editorKey);
  const { key, writer } = await openHeader(context, header, stanza);
  const revoked = writer.revoked && author.userId === stanza.writer.userId;
  return {
    stanza,
    version,
    key,
    writer: { ...writer, user: author.userName, revoked },
    plaintext: () => plaintextOf(context, { file, header, stanza, key }),
  };
}

/** Those up to the one that the entry signs, oldest first. */
export async function versionsOf(
  { api }: Context,
  { ref }: OpenSpace,
  located: Located,
): Promise<FileInfo[]> {
  const { id, version: latest } = checkFile(located.node);
  const name = pathOf(located);
  const listed = await all((after) =>
    api.gateway.GET("/api/v1/gateway/files/versions", {
      params: { query: { id, origin: ref.originId, after } },
    }),
  );
  const versions = listed.filter((one) => one.id === id && one.version <= latest);
  if (versions.some(({ version }, at) => version <= (versions[at - 1]?.version ?? 0))) {
    throw damaged(
      `The gateway lists the versions of ${quote(name)} out of order: tell an administrator.`,
    );
  }
  return versions.map((one) => ({ ...one, name, originId: ref.originId }));
}

export async function earlierIn(
  context: Context,
  space: OpenSpace,
  located: Located,
  version: number,
): Promise<Wanted> {
  const found = (await versionsOf(context, space, located)).find((one) => one.version === version);
  if (found) return found;
  throw new Fault(
    "not-found",
    `${quote(pathOf(located))} has no version ${version} that you may open: list its versions again.`,
  );
}

export function checkFile(node: Named): Named {
  if (node.folder) throw invalid(`${quote(node.attributes.name)} is a folder: choose a file.`);
  return node;
}
