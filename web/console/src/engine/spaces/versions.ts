import { all } from "../../api/client";
import { Fault } from "../../api/problem";
import { damaged, invalid } from "../../crypto/failure";
import type { Header } from "../../crypto/header";
import { quote } from "../../crypto/names";
import { placedStanza } from "../../crypto/space-version";
import type { Context } from "../context";
import type { OpenedHeader } from "../opener";
import { checkSize, type FileInfo, openChecked, plaintextOf } from "../stored";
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

export async function openInSpace(context: Context, space: OpenSpace, wanted: Wanted) {
  const { file, check } = checkInSpace(space, wanted);
  const opened = await openChecked(context, file, check);
  return { ...opened, plaintext: () => plaintextOf(context, opened) };
}

/** No key is asked for before an editor's signature has tied the header to this file and version. */
export function checkInSpace({ ref, listed }: OpenSpace, wanted: Wanted) {
  const file = { ...wanted, size: checkSize(wanted.size), originId: ref.originId };
  const slot = { spaceId: ref.id, entryId: file.id, version: file.version };
  const check = (header: Header) => {
    const { stanza, version, author } = placedStanza(header, ref.originId, slot, listed.editorKey);
    const withKey = ({ key, writer }: OpenedHeader) => {
      const revoked = writer.revoked && author.userId === stanza.writer.userId;
      const first = { ...writer, user: author.userName, revoked };
      return { file, header, stanza, version, key, writer: first };
    };
    return { stanza, withKey };
  };
  return { file, check };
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
