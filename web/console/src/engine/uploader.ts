import { body, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { bind } from "../crypto/binding";
import { type Bytes, fromBase64, randomBytes, toBase64, unshared, utf8 } from "../crypto/bytes";
import { damaged } from "../crypto/failure";
import type { FileKey } from "../crypto/file-key";
import { checkId, idOfHash } from "../crypto/ids";
import { hash } from "../crypto/labels";
import { LARGEST_MARKED, Marker, openMarkKey } from "../crypto/marks";
import { checkFileName, quote } from "../crypto/names";
import { PayloadDigest, sealedLength, sealPayload } from "../crypto/payload";
import { type Sealer, sealHeader } from "../crypto/stanza";
import { type Chunks, inBlocks } from "../crypto/streams";
import { checkLatest, dateFor, noteVersion, type LastSeen, lastSeenOf } from "../device/last-seen";
import type { Context } from "./context";
import { retrying } from "./retry";
import type { Sealers } from "./sealers";
import { type Sealed, sealSmall } from "./small-writes";
import { checkVersion, confirming, type FileInfo } from "./stored";

const MAX_PART_LENGTH = 64 << 20;
const SEED_LENGTH = 16;

export interface Content {
  /** In a space, the id of the file's entry. */
  name: string;
  space?: string;
  size: number;
  plaintext: Chunks;
  /** Is told how much more of it the gateway has taken. */
  onSent: (length: number) => void;
}

/** A payload that has arrived, with its digest as this device computed it. */
export interface Sent {
  upload: Schemas["Upload"];
  key: FileKey;
  digest: Bytes;
}

/** Stores one version of one file: the payload in parts, then the header that signs it. */
export async function store(
  context: Context,
  content: Content,
  sealers: Sealers,
): Promise<FileInfo> {
  const name = checkFileName(content.name);
  // A policy that cannot be sealed to is refused before anything is sent.
  const sealer = await sealers();
  const marker = content.size > LARGEST_MARKED ? undefined : await markerFor(context, sealer);
  const plaintext = marker?.over(content.plaintext) ?? content.plaintext;
  const sent = await send(context, { ...content, name, plaintext });
  return orAborting(context, [sent.upload], () => commit(context, sent, sealers, marker));
}

/** Seals a small file as the version after the latest or, without one, as a new file. */
export async function sealOwn(
  context: Context,
  { name, size, plaintext, onSent }: Content,
  latest: FileInfo | undefined,
  sealers: Sealers,
): Promise<Sealed> {
  const owned = ownName(context, name);
  if (latest) checkLatest(await lastSeenOf(owned), latest);
  const seed = randomBytes(SEED_LENGTH);
  const file = latest
    ? { ...owned, id: checkId(latest.id), version: checkVersion(latest.version) + 1 }
    : { ...owned, id: idOfHash(hash("file-id", utf8(owned.ownerId), seed)), version: 1 };
  const sealer = await sealers();
  const marker = await markerFor(context, sealer);
  const { key, payload, digest } = await sealSmall(marker?.over(plaintext) ?? plaintext);
  const { commit, dated } = await commitFor(file, { key, digest }, sealer, marker);
  return {
    upload: { name, payload, commit, ...(!latest && { seed: toBase64(seed) }) },
    async confirm(answer) {
      await noteVersion(file, dated);
      confirming(answer, file);
      onSent(size);
    },
  };
}

/** A device that was revoked may hold an earlier generation's key, so that one marks nothing. */
async function markerFor(context: Context, { jointKey }: Sealer): Promise<Marker | undefined> {
  const { identity, issued } = await context.device.held();
  const home = jointKey.audiences.find(({ board }) => board.organisation === jointKey.origin);
  const { markKey } = issued;
  return markKey && BigInt(markKey.generation) === home?.board.generation
    ? new Marker(openMarkKey(markKey.generation, fromBase64(markKey.wrapped), identity.kemKey))
    : undefined;
}

/** Sends the payload alone, under a fresh file key. */
export async function send(context: Context, content: Content): Promise<Sent> {
  const { name, space, size, plaintext, onSent } = content;
  const request = { name, space, length: sealedLength(size) };
  const before = await lastSeenOf(ownName(context, name));
  const upload = await body(context.api.gateway.POST("/api/v1/gateway/uploads", { body: request }));
  return orAborting(context, [upload], async () => {
    check(upload, name, before);
    const { key, payload } = await sealPayload(plaintext);
    const digest = new PayloadDigest();
    const parts = inBlocks(digest.over(payload), upload.partLength);
    await sendParts(context, upload, parts, (length) => onSent((length / request.length) * size));
    return { upload, key, digest: await digest.root() };
  });
}

/** If the work fails, the uploads are given up, so that they count against no quota. */
export async function orAborting<T>(
  { api }: Context,
  uploads: { id: string }[],
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    // Where that fails too, the gateway removes them by itself once they have lain idle.
    await Promise.allSettled(
      uploads.map(async ({ id }) =>
        api.gateway.DELETE("/api/v1/gateway/uploads/{id}", {
          params: { path: { id: checkId(id) } },
        }),
      ),
    );
    throw error;
  }
}

/** One part is on its way while the next is sealed. */
async function sendParts(
  context: Context,
  upload: Schemas["Upload"],
  parts: Chunks,
  onSent: Content["onSent"],
): Promise<void> {
  let sending: Promise<unknown> = Promise.resolve();
  let number = 0;
  for await (const part of parts) {
    await sending;
    const blob = new Blob([unshared(part)]);
    const { size } = blob;
    sending = sendPart(context, { id: upload.id, number: number++ }, blob).then(() => onSent(size));
    // Its failure is met at the next await.
    sending.catch(() => undefined);
  }
  await sending;
}

function sendPart({ api, signal }: Context, path: { id: string; number: number }, part: Blob) {
  return retrying("unreachable", () =>
    api.gateway.PUT("/api/v1/gateway/uploads/{id}/parts/{number}", {
      params: { path },
      headers: { "Content-Type": "application/octet-stream" },
      body: "",
      bodySerializer: () => part,
      signal,
    }),
  );
}

/** Another writer may take the version first, or the boards may pass. */
function commit(
  context: Context,
  { upload, ...payload }: Sent,
  sealers: Sealers,
  marker: Marker | undefined,
): Promise<FileInfo> {
  const { api, signal } = context;
  const params = { path: { id: upload.id } };
  return retrying("conflict", async (attempt) => {
    const sealer = await sealers(attempt > 1);
    const { fileId, version } = attempt === 1 ? upload : await readAgain(context, upload);
    const file = { ...ownName(context, upload.name), id: fileId, version };
    const { commit: signed, dated } = await commitFor(file, payload, sealer, marker);
    signal?.throwIfAborted();
    // The gateway answers a commit that it has made already with the same file.
    const stored = await retrying("unreachable", () =>
      body(
        api.gateway.POST("/api/v1/gateway/uploads/{id}/commit", {
          params,
          body: signed,
        }),
      ),
    );
    await noteVersion(file, dated);
    return confirming(stored, file);
  });
}

async function commitFor(
  file: ReturnType<typeof ownName> & { id: string; version: number },
  { key, digest }: Omit<Sent, "upload">,
  sealer: Sealer,
  marker: Marker | undefined,
) {
  const dated = await dateFor(file);
  const header = toBase64(sealHeader(sealer, key, bind(key, file, digest), dated));
  const marked = marker && { mark: toBase64(marker.mark(file)) };
  return { commit: { fileId: file.id, version: file.version, header, ...marked }, dated };
}

async function readAgain(context: Context, { id, name }: Schemas["Upload"]) {
  const before = await lastSeenOf(ownName(context, name));
  const upload = await body(
    context.api.gateway.GET("/api/v1/gateway/uploads/{id}", { params: { path: { id } } }),
  );
  check(upload, name, before);
  return upload;
}

function ownName({ account }: Context, name: string) {
  return { originId: account.home, ownerId: account.userId, name };
}

/** A number that was used is refused, or the gateway could serve either file as that version. */
function check(upload: Schemas["Upload"], wanted: string, before: LastSeen): void {
  const { id, name, fileId, version, partLength } = upload;
  checkId(id);
  checkLatest(before, { name: wanted, id: checkId(fileId), version: checkVersion(version) - 1 });
  if (name !== wanted) {
    throw damaged(
      `The gateway would store the file under another name than ${quote(wanted)}: tell an administrator.`,
    );
  } else if (!Number.isInteger(partLength) || partLength < 1 || partLength > MAX_PART_LENGTH) {
    throw new Fault(
      "internal",
      "The gateway asks for parts of a size that this console cannot send: tell its operator.",
    );
  }
}
