import { hasEnded } from "../engine/expiry";
import type { FileInfo } from "../engine/stored";
import type { Session } from "../session/context";

/** Why a version no longer opens for its readers, if it does not. */
export function endOf(file: FileInfo): "Recalled" | "Expired" | undefined {
  return file.recalled ? "Recalled" : hasEnded(file) ? "Expired" : undefined;
}

/** What to offer the user. The gateway decides what is allowed. */
export function standingOf({ organisation, me }: Session, file: FileInfo) {
  const atHome = file.originId === organisation.id;
  const owner = atHome && file.ownerId === me.id;
  const administrator = atHome && me.administrator;
  const barred = file.recalledByAdministrator;
  return {
    atHome,
    owner,
    manager: owner || administrator,
    opens: !barred && (owner || !hasEnded(file)),
    recalls: owner ? !file.recalled : administrator && !barred,
    liftsRecall: administrator && barred,
  };
}
