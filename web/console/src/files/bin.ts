import { type Api, body, each } from "../api/client";
import { fromBase64, toHex } from "../crypto/bytes";
import type { FileInfo } from "../engine/stored";
import type { Below } from "./picked";

/** Puts own files in the bin. Those of one folder get one number, by which they come back together. */
export function remover(api: Api): (one: Below) => Promise<void> {
  const numbers = new Map<string, number>();
  let last: number | undefined;
  const removalOf = async (folder: string) => {
    last ??= await lastRemoval(api);
    if (!numbers.has(folder)) numbers.set(folder, ++last);
    return { removal: numbers.get(folder), depth: folder.split("/").length };
  };
  return async ({ file: { id }, folder }) => {
    const query = folder === undefined ? {} : await removalOf(folder);
    await api.gateway.DELETE("/api/v1/gateway/files/{id}", { params: { path: { id }, query } });
  };
}

async function lastRemoval({ gateway }: Api): Promise<number> {
  let last = 0;
  const bin = each((after) => gateway.GET("/api/v1/gateway/bin", { params: { query: { after } } }));
  for await (const { removal } of bin) last = Math.max(last, removal?.number ?? 0);
  return last;
}

/** The authority's word tells readers' devices that the name has rightly gone back to this file. */
export async function restore(api: Api, { id, ownerId }: FileInfo): Promise<void> {
  const request = { body: { ownerId, fileId: id } };
  const signed = await body(api.authority.POST("/api/v1/authority/restorations", request));
  await api.gateway.POST("/api/v1/gateway/bin/{id}/restore", {
    params: { path: { id }, query: { statement: toHex(fromBase64(signed.statement)) } },
  });
}
