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
import type { Listeners } from "../batch";
import type { Context } from "../context";
import { contentOf } from "../detached";
import { retrying, retryingAfresh } from "../retry";
import type { Sealers } from "../sealers";
import { type Sealed, sealSmall, storeInRuns } from "../small-writes";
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
  /** The plan for a file's version, unless that has its content already. */
  const planFor = async ({ name, replaces }: SpaceWrite, file: File, index: number) => {
    const plan = await (replaces
      ? planNext(batch, replaces, file)
      : planNew(batch, folderId, partsOf(name), file));
    if (!plan) unchanged.push(index);
    return plan;
  };
  const report = await storeInRuns(context, writes, {
    space: space.ref.id,
    sizeOf: ({ file }) => file?.size,
    async alone(write, index) {
      if (write.file) {
        await refreshFor(space, [write]);
        const plan = await planFor(write, write.file, index);
        if (plan) await store(batch, write.file, plan);
      } else {
        await folderAt(context, space, folderId, partsOf(write.name));
      }
      await space.remember();
    },
    async together(some) {
      await refreshFor(space, some);
      return async (write, index) => {
        const plan = write.file && (await planFor(write, write.file, index));
        return write.file && plan ? seal(batch, write.file, plan()) : "unchanged";
      };
    },
    speaksForAll: () => true,
    onStored,
  });
  return { ...report, unchanged };
}

export const partsOf = (path: string) => path.split("/").map(checkEntryName);

async function refreshFor(space: OpenSpace, writes: SpaceWrite[]): Promise<void> {
  const replaced = writes.flatMap(({ replaces }) => replaces?.id ?? []);
  if (replaced.length > 0) await space.refreshFor(replaced);
}

async function planNew(batch: Batch, top: string, path: string[], file: File): Promise<Plan> {
  const { context, space } = batch;
  const parentId = await folderAt(context, space, top, path.slice(0, -1));
  const revision = {
    position: firstPosition(space.ref.id, parentId, 1),
    attributes: { name: path.at(-1) ?? "", modified: file.lastModified, executable: false },
  };
  return () => {
    checkPlaces(space, [revision]);
    return revision;
  };
}

/** A colleague's rename is no conflict, but their version is. */
async function planNext(
  batch: Batch,
  replaces: NonNullable<SpaceWrite["replaces"]>,
  file: File,
): Promise<Plan | undefined> {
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
  if (await hasContent(batch, current(), file)) {
    batch.onSent(file.size);
    return undefined;
  }
  return () => {
    const node = current();
    const position = nextPosition(node, { version: node.version + 1 });
    return { position, attributes: { ...node.attributes, modified: file.lastModified } };
  };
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

async function seal(
  { space, sealers, onSent }: Batch,
  file: File,
  next: Revision,
): Promise<Sealed> {
  const sealer = await sealers();
  const { payload, ...sealed } = await sealSmall(contentOf(file));
  const commit = await commitFor(space, sealed, next, sealer);
  return {
    upload: { name: commit.fileId, payload, commit },
    async confirm() {
      space.adopt(next.position, commit.entry, file.size);
      await space.remember();
      onSent(file.size);
    },
  };
}

async function commit(
  { context: { api, signal }, space }: Batch,
  { upload, ...payload }: Sent,
  next: Revision,
  sealer: Sealer,
  size: number,
): Promise<void> {
  const signed = await commitFor(space, payload, next, sealer);
  signal?.throwIfAborted();
  // The gateway answers a commit that it has made already with the same file.
  await retrying("unreachable", () =>
    body(
      api.gateway.POST("/api/v1/gateway/uploads/{id}/commit", {
        params: { path: { id: upload.id } },
        body: signed,
      }),
    ),
  );
  space.adopt(next.position, signed.entry, size);
}

async function commitFor(
  space: OpenSpace,
  { key, digest }: Omit<Sent, "upload">,
  { position, attributes }: Revision,
  sealer: Sealer,
) {
  const { spaceId, id, version } = position;
  const now = new Date();
  const signed = authored(sealer, { spaceId, entryId: id, version }, digest, now);
  const binder = bindInSpace(await space.editorKey(), signed);
  const header = toBase64(sealHeader(sealer, key, binder, now));
  return { fileId: id, version, header, entry: await space.sign(position, attributes) };
}
