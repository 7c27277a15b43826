import { toBase64 } from "../../crypto/bytes";
import { invalid } from "../../crypto/failure";
import { quote } from "../../crypto/names";
import { firstPosition } from "../../crypto/position";
import { authored, bindInSpace } from "../../crypto/space-version";
import { sealHeader } from "../../crypto/stanza";
import { dateAfter, noteReplaced } from "../../device/last-seen";
import { type BatchReport, inTurn } from "../turns";
import type { Context } from "../context";
import { retryingAfresh } from "../retry";
import { openAll, rewriteOf } from "../rewriter";
import type { Sealers } from "../sealers";
import type { FileInfo, OpenedVersion } from "../stored";
import { checkPlaces, folderAt } from "./changes";
import type { OpenSpace } from "./open-space";
import { sealersIn } from "./sealers";
import type { OwnFileMove } from "./types";
import { partsOf } from "./writer";

/** A file that its owner cannot open does not hold up the others. */
export async function moveAllIn(
  context: Context,
  space: OpenSpace,
  folderId: string,
  moves: OwnFileMove[],
  onMoved: (index: number) => void,
): Promise<BatchReport> {
  const sealers = sealersIn(context, space);
  await space.editorKey();
  await sealers();
  await space.refresh();
  const work = async (move: OwnFileMove, index: number) => {
    await moveIn(context, space, folderId, move, sealers);
    await space.remember();
    onMoved(index);
  };
  return inTurn(context, moves, work, () => false);
}

/** Each version keeps its key, its payload and its date, and gets a header for its new place. */
async function moveIn(
  context: Context,
  space: OpenSpace,
  folderId: string,
  { file, name }: OwnFileMove,
  sealers: Sealers,
): Promise<void> {
  const path = partsOf(name);
  const versions = await openAll(context, file, "move");
  const latest = versions.at(-1)?.file ?? file;
  checkMayEnter(latest, versions);
  const modified = Math.max(...versions.map(({ stanza }) => stanza.written.getTime()));
  const parentId = await folderAt(context, space, folderId, path.slice(0, -1));
  const position = firstPosition(space.ref.id, parentId, latest.version);
  const attributes = { name: path.at(-1) ?? "", modified, executable: false };
  const entry = await space.sign(position, attributes);
  const dated = await dateAfter(modified);
  const rewrite = rewriteOf(context, file.id);
  const prepare = async (attempt: number) => {
    if (attempt > 1) await space.refresh();
    checkPlaces(space, [{ position, attributes }]);
    return sealers(attempt > 1);
  };
  await retryingAfresh("conflict", prepare, async (sealer) => {
    for (const { file: old, stanza, key } of versions) {
      const slot = { spaceId: position.spaceId, entryId: position.id, version: old.version };
      const version = authored(sealer, slot, stanza.binding.payloadDigest, stanza.written);
      const binder = bindInSpace(await space.editorKey(), version);
      const header = toBase64(sealHeader(sealer, key, binder, dated));
      await rewrite.stage(old.version, { replaces: toBase64(stanza.capsuleId), header });
    }
    await rewrite.commit({ move: { fileId: position.id, entry } });
  });
  space.adopt(position, entry, latest.size);
  await noteReplaced(latest, dated);
}

/** The space's readers must not get what was to end. The expiry is the signed one, not the listed. */
function checkMayEnter({ name, recalled }: FileInfo, versions: OpenedVersion[]): void {
  const expiring = versions.find(({ file, stanza }) => stanza.expires && !file.recalled);
  if (recalled) {
    throw invalid(
      `${quote(name)} is recalled, and would stay so in a space: share it again first.`,
    );
  } else if (expiring) {
    throw invalid(
      `Version ${expiring.file.version} of ${quote(name)} has an expiry, which no file in a space has: share it without one first.`,
    );
  }
}
