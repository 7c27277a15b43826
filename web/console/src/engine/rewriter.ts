import { all, body, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { bind, type BoundStanza } from "../crypto/binding";
import { type Bytes, toBase64 } from "../crypto/bytes";
import { damaged, failedAs } from "../crypto/failure";
import type { FileKey } from "../crypto/file-key";
import type { Policy } from "../crypto/hierarchy";
import { checkId, randomId } from "../crypto/ids";
import { checkFileName, quote } from "../crypto/names";
import { sealHeader, type Sealer } from "../crypto/stanza";
import {
  checkLatest,
  dateAfter,
  dateOf,
  noteReplaced,
  noteVersion,
  lastSeenOf,
} from "../device/last-seen";
import { accessIn } from "./access";
import type { Context } from "./context";
import { checkExpiry, hasEnded } from "./expiry";
import { retrying } from "./retry";
import { sealerFor } from "./sealers";
import {
  confirming,
  type FileInfo,
  type OpenedVersion,
  openVersion,
  plaintextOf,
  renamedMeanwhile,
} from "./stored";
import { type Content, orAborting, send } from "./uploader";

// A new header for each version of one file, which the gateway takes all at once.

export interface Sharing {
  policy: Policy;
  /** "kept" leaves each version's as it is. */
  expires: Date | undefined | "kept";
}

/** What a version's next header is to hold. */
interface Next {
  version: number;
  old: BoundStanza;
  key: FileKey;
  digest: Bytes;
  uploadId?: string;
}

type Terms = (old: BoundStanza) => Promise<Sealer>;

export async function share(context: Context, file: FileInfo, sharing: Sharing): Promise<FileInfo> {
  const versions = (await openAll(context, file)).map(unchanged);
  return commit(context, file, versions, termsOf(context, sharing));
}

/** Also streams each version through this device, and stores it under a new file key. */
export async function rekey(
  context: Context,
  file: FileInfo,
  sharing: Sharing,
  meter: (total: number) => Content["onSent"],
): Promise<FileInfo> {
  const opened = await openAll(context, file);
  const onSent = meter(opened.reduce((sum, version) => sum + version.file.size, 0));
  await sealerFor(context, { policy: sharing.policy, expires: undefined });
  const uploads: { id: string }[] = [];
  return orAborting(context, uploads, async () => {
    const versions: Next[] = [];
    for (const old of opened) {
      const { name, size } = old.file;
      const plaintext = plaintextOf(context, old);
      const { upload, key, digest } = await send(context, { name, size, plaintext, onSent });
      uploads.push(upload);
      versions.push({ ...unchanged(old), key, digest, uploadId: upload.id });
    }
    return commit(context, file, versions, termsOf(context, sharing));
  });
}

/** Each version keeps its policy and expiry as its writer signed them, not as they are listed. */
export async function rename(context: Context, file: FileInfo, newName: string): Promise<FileInfo> {
  const name = checkFileName(newName);
  const versions = (await openAll(context, file)).map(unchanged);
  const terms: Terms = (old) => sealerFor(context, accessIn(old), "kept");
  return commit(context, file, versions, terms, name);
}

function termsOf(context: Context, { policy, expires }: Sharing): Terms {
  return (old) =>
    sealerFor(context, {
      policy,
      expires: expires === "kept" ? old.expires : checkExpiry(expires),
    });
}

function unchanged({ file, stanza, key }: OpenedVersion): Next {
  return { version: file.version, old: stanza, key, digest: stanza.binding.payloadDigest };
}

/** An earlier version that has ended and does not open is passed over, unless the file is to move. */
export async function openAll(
  context: Context,
  file: FileInfo,
  purpose: "share or rename" | "move" = "share or rename",
): Promise<OpenedVersion[]> {
  const before = await lastSeenOf(file);
  const versions = await versionsOf(context, file);
  checkLatest(before, versions.at(-1) ?? file);
  const opened: OpenedVersion[] = [];
  for (const version of versions) {
    const dispensable = purpose !== "move" && hasEnded(version) && version !== versions.at(-1);
    if (dispensable && version.recalledByAdministrator) continue;
    try {
      opened.push(await openVersion(context, version));
    } catch (error) {
      if (dispensable && failedAs(error, "not-allowed", "damaged")) continue;
      if (!failedAs(error, "not-allowed")) throw error;
      throw new Fault(
        "not-allowed",
        `To ${purpose} ${quote(file.name)} you must be able to open its version ${version.version}. ${error.message}`,
      );
    }
  }
  return opened;
}

/** A gateway that gave another name or owner here could have another file's key shared. */
async function versionsOf({ api, account }: Context, file: FileInfo): Promise<FileInfo[]> {
  if (file.originId !== account.home || file.ownerId !== account.userId) {
    throw new Fault(
      "not-allowed",
      `${quote(file.name)} belongs to ${quote(file.owner)}: ask them to change it.`,
    );
  }
  const listed = await all((after) =>
    api.gateway.GET("/api/v1/gateway/files/versions", {
      params: { query: { id: file.id, after } },
    }),
  );
  const versions = listed.filter(
    ({ id, originId }) => id === file.id && originId === file.originId,
  );
  if (
    versions.length === 0 ||
    versions.some(({ name, ownerId }) => name !== file.name || ownerId !== file.ownerId)
  ) {
    throw renamedMeanwhile(file);
  } else if (versions.some(({ version }, at) => version <= (versions[at - 1]?.version ?? 0))) {
    throw damaged(
      `The gateway lists the versions of ${quote(file.name)} out of order: tell an administrator.`,
    );
  }
  return versions;
}

/** New headers for one file's versions, which change nothing until they are committed together. */
export function rewriteOf({ api: { gateway }, signal }: Context, fileId: string) {
  const path = { id: checkId(fileId), rewrite: randomId() };
  return {
    stage: (version: number, replacement: Schemas["Replacement"]) =>
      gateway.PUT("/api/v1/gateway/files/{id}/rewrites/{rewrite}/versions/{version}", {
        params: { path: { ...path, version } },
        body: replacement,
        signal,
      }),
    commit: (rewrite: Schemas["Rewrite"]) =>
      body(
        gateway.POST("/api/v1/gateway/files/{id}/rewrites/{rewrite}", {
          params: { path },
          body: rewrite,
        }),
      ),
  };
}

/** The boards may pass while the headers are on their way, or another device send its own. */
async function commit(
  context: Context,
  file: FileInfo,
  versions: Next[],
  terms: Terms,
  newName?: string,
): Promise<FileInfo> {
  const rewrite = rewriteOf(context, file.id);
  const latest = { ...file, name: newName ?? file.name, version: versions.at(-1)?.version ?? 0 };
  // So that a device which has seen the new headers can tell the old ones.
  const dated = await dateAfter(
    versions.reduce(
      (last, { old }) => Math.max(last, old.written.getTime()),
      dateOf(await lastSeenOf(latest)),
    ),
  );
  const changed = await retrying("conflict", async () => {
    for (const { version, old, key, digest, uploadId } of versions) {
      const binding = bind(key, { ...latest, version }, digest);
      const header = toBase64(sealHeader(await terms(old), key, binding, dated));
      await rewrite.stage(version, { replaces: toBase64(old.capsuleId), header, uploadId });
    }
    return rewrite.commit({ newName });
  });
  await noteVersion(latest, dated);
  await noteReplaced(latest, dated);
  await noteReplaced({ ...latest, name: file.name }, dated);
  return confirming(changed, latest);
}
