import { each } from "../../api/client";
import { Fault } from "../../api/problem";
import { toBase64 } from "../../crypto/bytes";
import { damaged } from "../../crypto/failure";
import { bindInSpace } from "../../crypto/space-version";
import { sealHeader } from "../../crypto/stanza";
import { dateAfter } from "../../device/last-seen";
import type { Context } from "../context";
import { retrying } from "../retry";
import { rewriteOf } from "../rewriter";
import type { Sealers } from "../sealers";
import type { FileInfo } from "../stored";
import type { UpgradeReport } from "../upgrade";
import { locate, pathOf } from "./items";
import type { OpenSpace } from "./open-space";
import { sealersIn } from "./sealers";
import { openInSpace } from "./versions";

// A manager's run that seals each version to today's policy. The gateway lists only what is left to
// do, so a run that was cut off is resumed by the next.

export async function writeHeaders(
  context: Context,
  space: OpenSpace,
  onWritten: (versions: number) => void,
): Promise<UpgradeReport> {
  const report: UpgradeReport = { upgraded: 0, left: [] };
  const sealers = sealersIn(context, space, "new headers");
  await space.refresh();
  for await (const [id, versions] of pending(context, space)) {
    context.signal?.throwIfAborted();
    await sealers();
    let name = id;
    try {
      name = await signedPath(space, id, versions);
      await rewrite(context, space, id, versions, sealers);
      onWritten((report.upgraded += versions.length));
    } catch (error) {
      if (!(error instanceof Fault) || ["unreachable", "not-signed-in"].includes(error.kind)) {
        throw error;
      }
      report.left.push(...versions.map(({ version }) => ({ name, version, why: error.message })));
    }
  }
  return report;
}

/** File by file. */
async function* pending({ api, signal }: Context, { ref }: OpenSpace) {
  const listed = each((after) =>
    api.gateway.GET("/api/v1/gateway/spaces/{space}/pending", {
      params: { path: { space: ref.id }, query: { after } },
      signal,
    }),
  );
  let file: [id: string, versions: FileInfo[]] | undefined;
  for await (const version of listed) {
    if (file && file[0] !== version.id) yield file;
    if (file?.[0] !== version.id) file = [version.id, []];
    file[1].push(version);
  }
  if (file) yield file;
}

/** A header that a gateway kept of a write which it refused must not reach new readers. */
async function signedPath(space: OpenSpace, id: string, versions: FileInfo[]): Promise<string> {
  const isSigned = () =>
    versions.every(({ version }) => version <= (space.tree.get(id)?.version ?? 0));
  if (!isSigned()) await space.refresh();
  if (!isSigned()) {
    throw damaged("The gateway lists a version that no entry has: tell an administrator.");
  }
  return pathOf(locate(space.tree, id));
}

/** Each header keeps its first writer's signed word. */
async function rewrite(
  context: Context,
  space: OpenSpace,
  id: string,
  versions: FileInfo[],
  sealers: Sealers,
): Promise<void> {
  const staged = rewriteOf(context, id);
  await retrying("conflict", async (attempt) => {
    await sealers(attempt > 1);
    for (const wanted of versions) {
      const { stanza, version, key } = await openInSpace(context, space, wanted);
      const dated = await dateAfter(stanza.written.getTime());
      const binder = bindInSpace(await space.editorKey(), version);
      const header = toBase64(sealHeader(await sealers(), key, binder, dated));
      await staged.stage(wanted.version, { replaces: toBase64(stanza.capsuleId), header });
    }
    await staged.commit({});
  });
}
