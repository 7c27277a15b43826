import { unreadable } from "../api/bounded";
import type { Schemas } from "../api/client";
import { Fault, unreachable } from "../api/problem";
import { type BoundStanza, checkBinding, type FileIdentity, ownersStanza } from "../crypto/binding";
import type { Bytes } from "../crypto/bytes";
import { damaged, failedAs } from "../crypto/failure";
import type { FileKey } from "../crypto/file-key";
import { type Header, MAX_HEADER_LENGTH, parseHeader } from "../crypto/header";
import { checkId } from "../crypto/ids";
import { LONGEST_LEAVES_ANSWER, verifiedPieces } from "../crypto/leaves";
import { quote } from "../crypto/names";
import { openPayload, sealedLength } from "../crypto/payload";
import { type Chunks, chunksOf, peek } from "../crypto/streams";
import { checkHeader, checkLatest, noteVersion, lastSeenOf } from "../device/last-seen";
import type { Context } from "./context";
import { hasEnded } from "./expiry";
import { filesNamed, latestVersion } from "./lookups";
import { type OpenedHeader, openHeader, type Writer } from "./opener";
import { pause, retrying } from "./retry";

export type FileInfo = Schemas["FileInfo"];

const FRUITLESS_CONNECTIONS = 5;

/** A stored version whose key is at hand, and whose header has been checked against its name. */
export interface OpenedVersion {
  file: FileInfo;
  header: Header;
  stanza: BoundStanza;
  key: FileKey;
  writer: Writer;
}

/** What is needed to fetch a version. */
export type Stored = Pick<FileInfo, "id" | "version" | "originId" | "size">;

/** What is needed to read one. */
export type Readable = Omit<OpenedVersion, "file" | "writer"> & { file: Stored };

/** What a version's header must pass before its key is asked for, and then with that key. */
export type HeaderCheck<T> = (header: Header) => {
  stanza: BoundStanza;
  withKey: (opened: OpenedHeader) => Promise<T> | T;
};

/** A version's header, which the file's owner has signed. */
export async function signedHeader(context: Context, file: FileInfo) {
  const header = await headerOf(context, file);
  return { header, stanza: ownersStanza(file, header) };
}

/** What the gateway gives as a version's header. Nothing in it is checked yet. */
export async function headerOf({ api, signal }: Context, file: Stored): Promise<Header> {
  const { response } = await api.gateway.GET(
    "/api/v1/gateway/files/{id}/versions/{version}/header",
    { params: placeOf(file), parseAs: "stream", signal },
  );
  const { start, rest } = await peek(bodyOf(response), MAX_HEADER_LENGTH + 1);
  await rest.return();
  return parseHeader(start);
}

/** The file's latest version now, however long ago it was listed. */
export async function latestOf({ api, signal }: Context, listed: FileInfo): Promise<FileInfo> {
  const seen = await lastSeenOf(listed);
  const latest = await latestVersion(api, listed, signal);
  if (!latest) {
    // The user did try to open it, and this route puts the refusal in the audit trail.
    const params = { query: { id: listed.id } };
    await api.gateway.GET("/api/v1/gateway/files", { params, signal }).catch(() => undefined);
    throw new Fault(
      "not-found",
      `The latest version of ${quote(listed.name)} is not sealed to your roles, or the file was deleted: ask its owner.`,
    );
  } else if (latest.name !== listed.name || latest.ownerId !== listed.ownerId) {
    throw renamedMeanwhile(listed);
  }
  checkLatest(seen, latest);
  return latest;
}

/** The same for many, with few requests for those of this organisation. */
export async function latestOfEach(context: Context, listed: FileInfo[]): Promise<FileInfo[]> {
  const seen = await Promise.all(listed.map(lastSeenOf));
  const atHome = listed.filter(({ originId }) => originId === context.account.home);
  const named = await filesNamed(
    context.api,
    atHome.map(({ name }) => name),
  );
  const keyOf = ({ originId, id, ownerId, name }: FileInfo) =>
    `${originId}/${id}/${ownerId}/${name}`;
  const found = new Map(named.map((file) => [keyOf(file), file]));
  const latest: FileInfo[] = [];
  for (const [at, file] of listed.entries()) {
    const [now, before] = [found.get(keyOf(file)), seen[at]];
    if (now && before) checkLatest(before, now);
    latest.push(now ?? (await latestOf(context, file)));
  }
  return latest;
}

export function renamedMeanwhile({ name }: FileInfo): Fault {
  return new Fault("conflict", `${quote(name)} was renamed or handed on meanwhile: list it again.`);
}

/**
 * An ended version that a rename passed over is still bound to its former name. Its owner may read
 * it under that, but nothing is signed anew on the gateway's word for a name.
 */
export async function openVersion(
  context: Context,
  file: FileInfo,
  under: "its name" | "or a former name" = "its name",
): Promise<OpenedVersion> {
  return openChecked(context, file, await checkOfOwn(context, file, under));
}

export async function openChecked<T>(context: Context, file: Stored, check: HeaderCheck<T>) {
  const header = await headerOf(context, file);
  const { stanza, withKey } = check(header);
  return withKey(await openHeader(context, header, stanza));
}

/** Make it before the header is asked for. */
export async function checkOfOwn(
  { account }: Context,
  file: FileInfo,
  under: "its name" | "or a former name" = "its name",
): Promise<HeaderCheck<OpenedVersion>> {
  checkSize(file.size);
  const before = await lastSeenOf(file);
  const kept = under !== "its name" && hasEnded(file) && file.ownerId === account.userId;
  return (header) => {
    const stanza = ownersStanza(file, header);
    const withKey = async ({ key, writer, formerName }: OpenedHeader) => {
      checkBinding(kept && formerName ? { ...file, name: formerName } : file, stanza, key);
      checkHeader(before, file, stanza.written);
      await noteVersion(file, stanza.written);
      return { file, header, stanza, key, writer };
    };
    return { stanza, withKey };
  };
}

/**
 * Gives only bytes that the writer signed. It has the listed size, or fails.
 *
 * @param payload if that has come with the header
 */
export function plaintextOf(
  context: Context,
  { file, header, stanza, key }: Readable,
  payload: Chunks = payloadOf(context, file),
): Chunks {
  const signed = { digest: stanza.binding.payloadDigest, length: sealedLength(file.size) };
  const leaves = (from: number) => retrying("unreachable", () => leavesFrom(context, file, from));
  return openPayload(header, key, verifiedPieces(signed, leaves, payload));
}

async function leavesFrom({ api, signal }: Context, file: Stored, from: number): Promise<Bytes> {
  const { path, query } = placeOf(file);
  const { response } = await api.gateway.GET(
    "/api/v1/gateway/files/{id}/versions/{version}/leaves",
    { params: { path, query: { ...query, from } }, parseAs: "stream", signal },
  );
  const { start, rest } = await peek(bodyOf(response), LONGEST_LEAVES_ANSWER + 1);
  await rest.return();
  if (start.length > LONGEST_LEAVES_ANSWER) throw unreadable("an answer that is too long");
  return start;
}

/** A connection that breaks is made again where it broke, for as long as that gets further. */
async function* payloadOf(context: Context, file: Stored): Chunks {
  let position = 0;
  for (let fruitless = 1; ; fruitless++) {
    try {
      for await (const chunk of payloadFrom(context, file, position)) {
        position += chunk.length;
        fruitless = 0;
        yield chunk;
      }
      return;
    } catch (error) {
      context.signal?.throwIfAborted();
      if (!failedAs(error, "unreachable") || fruitless === FRUITLESS_CONNECTIONS) throw error;
    }
    await pause(fruitless);
  }
}

async function* payloadFrom({ api, signal }: Context, file: Stored, position: number): Chunks {
  const header = position > 0 ? { Range: `bytes=${position}-` } : {};
  const { response } = await api.gateway.GET(
    "/api/v1/gateway/files/{id}/versions/{version}/payload",
    { params: { ...placeOf(file), header }, parseAs: "stream", signal },
  );
  // A proxy on the way may have dropped the range, and then the answer is the whole payload.
  let unwanted = response.status === 206 ? 0 : position;
  for await (const chunk of bodyOf(response)) {
    if (unwanted < chunk.length) yield chunk.subarray(unwanted);
    unwanted = Math.max(0, unwanted - chunk.length);
  }
}

async function* bodyOf(response: Response): Chunks {
  try {
    if (response.body) yield* chunksOf(response.body);
  } catch {
    throw unreachable("The gateway");
  }
}

function placeOf({ id, version, originId }: Stored) {
  return { path: { id: checkId(id), version: checkVersion(version) }, query: { origin: originId } };
}

export function checkSize(size: number): number {
  if (!Number.isSafeInteger(size) || size < 0) throw impossible("a size");
  return size;
}

export function checkVersion(version: number): number {
  if (!Number.isSafeInteger(version) || version < 1) throw impossible("a version");
  return version;
}

/** The gateway's answer to a change, which must speak of what this browser signed. */
export function confirming(answer: FileInfo, { id, name, version }: FileIdentity): FileInfo {
  if (answer.id !== id || answer.name !== name || !(answer.version >= version)) {
    throw damaged(
      `The gateway answered with another file than ${quote(name)}: tell an administrator.`,
    );
  }
  return answer;
}

function impossible(what: string) {
  return damaged(`The gateway gives ${what} that no file can have: tell an administrator.`);
}
