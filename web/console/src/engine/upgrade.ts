import { body, each, type Api } from "../api/client";
import { Fault } from "../api/problem";
import { bind } from "../crypto/binding";
import { type Bytes, toBase64 } from "../crypto/bytes";
import { damaged } from "../crypto/failure";
import type { FileKey } from "../crypto/file-key";
import { checkId } from "../crypto/ids";
import { sealHeader } from "../crypto/stanza";
import { dateAfter, noteVersion } from "../device/last-seen";
import { accessIn } from "./access";
import type { Context } from "./context";
import { retrying } from "./retry";
import { sealerFor } from "./sealers";
import { type FileInfo, type OpenedVersion, openVersion, plaintextOf } from "./stored";
import { orAborting, send } from "./uploader";

// Brings the user's versions to format 2, each by itself. The gateway lists only what is left to
// do, so a run that was cut off is resumed by the next.

export interface UpgradeReport {
  upgraded: number;
  left: { name: string; version: number; why: string }[];
}

interface Payload {
  key: FileKey;
  digest: Bytes;
  uploadId?: string;
}

type OnSent = (length: number) => void;

export async function upgradeAll(
  context: Context,
  rekey: boolean,
  onSent: OnSent,
): Promise<UpgradeReport> {
  const report: UpgradeReport = { upgraded: 0, left: [] };
  for await (const { version: file, obstacle } of dueVersions(context, rekey)) {
    context.signal?.throwIfAborted();
    try {
      if (obstacle !== undefined) throw new Fault("not-allowed", obstacle);
      await upgrade(context, file, rekey, onSent);
      report.upgraded++;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      // A partner that is down must not hold up the other files, but without the gateway all ends.
      if (error.kind === "unreachable") await context.api.gateway.GET("/api/v1/gateway/held-roles");
      report.left.push({ name: file.name, version: file.version, why: error.message });
    }
  }
  return report;
}

async function* dueVersions({ api }: Context, rekey: boolean) {
  const exposedGeneration = await exposedGenerationOf(api);
  for (const bin of [false, true]) {
    const query = { exposedGeneration, rekey: String(rekey), bin: String(bin) };
    yield* each((after) =>
      api.gateway.GET("/api/v1/gateway/upgrades", { params: { query: { ...query, after } } }),
    );
  }
}

/** Only the authority knows which generations are in a backup to a classical key. */
async function exposedGenerationOf({ authority }: Api): Promise<string> {
  const answer = await body(authority.GET("/api/v1/authority/status/exposed-generation"));
  return String(answer.exposedGeneration);
}

async function upgrade(context: Context, file: FileInfo, rekey: boolean, onSent: OnSent) {
  if (file.originId !== context.account.home || file.ownerId !== context.account.userId) {
    throw damaged("The gateway listed someone else's file as yours: tell an administrator.");
  }
  const old = await openVersion(context, file);
  if (!rekey) {
    await commit(context, old, { key: old.key, digest: old.stanza.binding.payloadDigest });
    onSent(file.size);
    return;
  }
  // A policy that cannot be sealed to is refused before anything is sent.
  await sealerFor(context, accessIn(old.stanza), "kept");
  const { name, size } = file;
  const plaintext = plaintextOf(context, old);
  const { upload, key, digest } = await send(context, { name, size, plaintext, onSent });
  await orAborting(context, [upload], () =>
    commit(context, old, { key, digest, uploadId: upload.id }),
  );
}

/** The policy and the expiry are those that its writer signed, and never what the gateway lists. */
async function commit(context: Context, { file, stanza }: OpenedVersion, payload: Payload) {
  const { key, digest, uploadId } = payload;
  const dated = await dateAfter(stanza.written.getTime());
  await retrying("conflict", async () => {
    const sealer = await sealerFor(context, accessIn(stanza), "kept");
    const header = toBase64(sealHeader(sealer, key, bind(key, file, digest), dated));
    await context.api.gateway.POST("/api/v1/gateway/upgrades/{id}/versions/{version}", {
      params: { path: { id: checkId(file.id), version: file.version } },
      body: {
        name: file.name,
        replacement: { replaces: toBase64(stanza.capsuleId), header, uploadId },
      },
    });
  });
  await noteVersion(file, dated);
}
