import { proxy } from "comlink";
import { engineOf } from "../engine/remote";
import type { SpaceItem, SpaceRef, SpaceReport, SpaceWrite } from "../engine/spaces/types";
import { baseName } from "../files/paths";
import type { Session } from "../session/context";
import { awaiting, listAgain, run, saveOpened, verdictOn } from "../transfers/jobs";
import type { Outcome } from "../transfers/list";
import { outcomeOf, outcomeOfRun } from "../transfers/report";
import { plural } from "../ui/text";
import { toastFailure } from "../ui/toast";
import { besideTheStored } from "./clashes";
import { versionsHad } from "./had";
import type { Space } from "./space";

/** Stores files and makes folders. `leftOut` is how many more the user chose not to store. */
export function store(
  session: Session,
  space: SpaceRef,
  folderId: string,
  writes: SpaceWrite[],
  leftOut = 0,
) {
  const [only] = writes.length === 1 ? writes : [];
  const title = only ? baseName(only.name) : plural(writes.length, "item");
  run(session, title, "Sealing and sending", async (engine, running) => {
    const { id, progress, signal } = running;
    const report = await engine.spaces
      .store(id, space, folderId, writes, proxy(progress), proxy(awaiting(writes, running)))
      .finally(listAgain);
    if (report.stored.length === 0) signal.throwIfAborted();
    noteStored(session, writes, report);
    const again = (missing: SpaceWrite[]) => store(session, space, folderId, missing, leftOut);
    const outcome = outcomeOf(writes, report, { cancelled: signal.aborted, leftOut, again });
    const keepBoth = async (met: SpaceWrite[], rest: SpaceWrite[]) => {
      const { spaces } = await engineOf(session);
      again([...rest, ...(await besideTheStored(spaces, space, folderId, met, rest))]);
    };
    return withConflicts(withUnchanged(outcome, report), writes, report, keepBoth);
  });
}

function noteStored(session: Session, writes: SpaceWrite[], { stored, unchanged }: SpaceReport) {
  const same = new Set(unchanged);
  for (const index of stored) {
    const { id, version = 0 } = writes[index]?.replaces ?? {};
    if (id) versionsHad(session).set(id, same.has(index) ? version : version + 1);
  }
}

function withUnchanged(outcome: Outcome, { unchanged }: SpaceReport): Outcome {
  if (unchanged.length === 0) return outcome;
  const count = plural(unchanged.length, "file was", "files were");
  return { ...outcome, message: `${outcome.message} ${count} unchanged, and got no new version.` };
}

/** Offers to store what met a colleague's work beside it, along with all else that is missing. */
function withConflicts(
  outcome: Outcome,
  writes: SpaceWrite[],
  { stored, failed }: SpaceReport,
  keepBoth: (met: SpaceWrite[], rest: SpaceWrite[]) => Promise<void>,
): Outcome {
  const met = new Set(failed.flatMap(({ index, kind }) => (kind === "conflict" ? index : [])));
  if (met.size === 0) return outcome;
  const done = new Set(stored);
  const begin = () =>
    void keepBoth(
      writes.filter((_, index) => met.has(index)),
      writes.filter((_, index) => !met.has(index) && !done.has(index)),
    ).catch(toastFailure);
  return { ...outcome, retry: { label: "Keep both", begin } };
}

/** The latest version, unless another is given. */
export function downloadFile(session: Session, space: SpaceRef, item: SpaceItem, version?: number) {
  run(session, item.name, "Opening", async (engine, running) => {
    const opened = await engine.spaces.openFile(running.id, space, item.id, version);
    await saveOpened(engine, running, { name: item.name, size: opened.size });
    versionsHad(session).set(item.id, version ?? item.version);
    return verdictOn(opened);
  });
}

export function downloadZip(
  session: Session,
  space: SpaceRef,
  stem: string,
  items: { id: string }[],
) {
  const name = `${stem}.zip`;
  run(session, name, "Opening", async (engine, running) => {
    const ids = items.map(({ id }) => id);
    const { size, files, leftOut } = await engine.spaces.openZip(running.id, space, ids);
    await saveOpened(engine, running, { name, size });
    const message = `Opened and verified ${plural(files, "file")}.`;
    if (leftOut.length === 0) return { tone: "good", message };
    const why = "These are not in it, as they are recalled or set aside.";
    return { tone: "warning", message, missing: [{ why, names: leftOut, label: "Left out" }] };
  });
}

export const RESEALING = "Sealing to today's partners";

/** Gives every version a header for the partners' roles that the space has now. */
export function writeHeaders(session: Session, space: Space) {
  run(session, space.name, RESEALING, async (engine, { id, count }) => {
    const onWritten = proxy((versions: number) => count(versions));
    const { upgraded, left } = await engine.spaces
      .writeHeaders(id, space, onWritten)
      .finally(listAgain);
    const message = `Sealed ${plural(upgraded, "version")} to today's partners.`;
    return outcomeOfRun(message, left, "Versions that are still to come");
  });
}
