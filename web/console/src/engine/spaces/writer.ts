import { sha256 } from "@noble/hashes/sha2.js";
import { body } from "../../api/client";
import { Fault } from "../../api/problem";
import { type Bytes, equalBytes, toBase64 } from "../../crypto/bytes";
import { checkEntryName } from "../../crypto/entry-names";
import { failedAs } from "../../crypto/failure";
import { quote } from "../../crypto/names";
import { firstPosition, nextPosition } from "../../crypto/position";
import { authored, bindInSpace } from "../../crypto/space-version";
import { type Sealer, sealHeader } from "../../crypto/stanza";
import type { Chunks } from "../../crypto/streams";
import { inTurn, type Listeners } from "../batch";
import type { Context } from "../context";
import { contentOf } from "../detached";
import { retrying, retryingAfresh } from "../retry";
import type { Sealers } from "../sealers";
import { orAborting, send, type Sent } from "../uploader";
import { checkPlaces, folderAt, type Revision } from "./changes";
import { isInBin, locate } from "./items";
import type { OpenSpace } from "./open-space";
import { sealersIn } from "./sealers";
import type { Named } from "./tree";
import type { SpaceReport, SpaceWrite } from "./types";
import { checkFile, latestIn, openInSpace } from "./versions";

/** What the writes of one batch share. */
interface Batch {
  context: Context;
  space: OpenSpace;
  sealers: Sealers;
  onSent: Listeners["onSent"];
}

/** The entry's next revision, by the index as it is now. It throws a conflict if there can be none. */
type Plan = () => Revision;

export async function storeAll(
  context: Context,
  space: OpenSpace,
  folderId: string,
  writes: SpaceWrite[],
  { onSent, onStored }: Listeners,
): Promise<SpaceReport> {
  const batch = { context, space, sealers: sealersIn(context, space), onSent };
  const unchanged: number[] = [];
  await space.editorKey();
  await space.refresh();
  const report = await inTurn(context, writes, async ({ name, file, replaces }, index) => {
    if (!file) {
      await folderAt(context, space, folderId, partsOf(name));
    } else if (!replaces) {
      await storeNew(batch, folderId, partsOf(name), file);
    } else if ((await storeNext(batch, replaces, file)) === "unchanged") {
      unchanged.push(index);
    }
    await space.remember();
    onStored(index);
  });
  return { ...report, unchanged };
}

export const partsOf = (path: string) => path.split("/").map(checkEntryName);

async function storeNew(batch: Batch, top: string, path: string[], file: File): Promise<void> {
  const { context, space } = batch;
  const parentId = await folderAt(context, space, top, path.slice(0, -1));
  const revision = {
    position: firstPosition(space.ref.id, parentId, 1),
    attributes: { name: path.at(-1) ?? "", modified: file.lastModified, executable: false },
  };
  await store(batch, file, () => {
    checkPlaces(space, [revision]);
    return revision;
  });
}

/** A colleague's rename is no conflict, but their version is. */
async function storeNext(batch: Batch, replaces: NonNullable<SpaceWrite["replaces"]>, file: File) {
  const current = () => {
    const located = locate(batch.space.tree, replaces.id);
    const node = checkFile(located.node);
    if (!isInBin(located) && node.version === replaces.version) return node;
    const what = isInBin(located) ? "was removed" : `has version ${node.version}`;
    throw new Fault(
      "conflict",
      `${quote(node.attributes.name)} ${what} since you saw version ${replaces.version}: look at that first, or store yours under another name.`,
    );
  };
  await batch.space.refreshFor([replaces.id]);
  if (await hasContent(batch, current(), file)) {
    batch.onSent(file.size);
    return "unchanged";
  }
  await store(batch, file, () => {
    const node = current();
    const position = nextPosition(node, { version: node.version + 1 });
    return { position, attributes: { ...node.attributes, modified: file.lastModified } };
  });
  return "stored";
}

/** A version that does not open is not the same, and may be replaced. */
async function hasContent({ context, space }: Batch, node: Named, file: File): Promise<boolean> {
  if (node.listed.size !== file.size || node.listed.recalled) return false;
  try {
    const stored = await openInSpace(context, space, latestIn(node));
    return equalBytes(await hashOf(stored.plaintext()), await hashOf(contentOf(file)));
  } catch (error) {
    if (failedAs(error, "not-allowed", "not-found", "damaged")) return false;
    throw error;
  }
}

async function hashOf(chunks: Chunks): Promise<Bytes> {
  const hash = sha256.create();
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest();
}

/** What cannot be committed is refused before anything is sent. */
async function store(batch: Batch, file: File, plan: Plan): Promise<void> {
  const { context, space, sealers, onSent } = batch;
  const { id } = plan().position;
  await sealers();
  const content = { name: id, size: file.size, plaintext: contentOf(file), onSent };
  const sent = await send(context, { ...content, space: space.ref.id });
  await orAborting(context, [sent.upload], () =>
    retryingAfresh(
      "conflict",
      async (attempt) => {
        if (attempt > 1) await space.refresh();
        return { revision: plan(), sealer: await sealers(attempt > 1) };
      },
      ({ revision, sealer }) => commit(batch, sent, revision, sealer, file.size),
    ),
  );
}

async function commit(
  { context: { api, signal }, space }: Batch,
  { upload, key, digest }: Sent,
  { position, attributes }: Revision,
  sealer: Sealer,
  size: number,
): Promise<void> {
  const { spaceId, id, version } = position;
  const now = new Date();
  const signed = authored(sealer, { spaceId, entryId: id, version }, digest, now);
  const binder = bindInSpace(await space.editorKey(), signed);
  const header = toBase64(sealHeader(sealer, key, binder, now));
  const entry = await space.sign(position, attributes);
  signal?.throwIfAborted();
  // The gateway answers a commit that it has made already with the same file.
  await retrying("unreachable", () =>
    body(
      api.gateway.POST("/api/v1/gateway/uploads/{id}/commit", {
        params: { path: { id: upload.id } },
        body: { fileId: id, version, header, entry },
      }),
    ),
  );
  space.adopt(position, entry, size);
}
