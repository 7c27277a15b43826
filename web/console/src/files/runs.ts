import { proxy, type Remote } from "comlink";
import { Fault, messageOf } from "../api/problem";
import type { BatchReport } from "../engine/turns";
import type { Engine } from "../engine/engine";
import { hasEnded } from "../engine/expiry";
import type { Sharing } from "../engine/rewriter";
import type { SpaceRef } from "../engine/spaces/types";
import type { FileInfo } from "../engine/stored";
import type { Session } from "../session/context";
import { listAgain, run, saveOpened } from "../transfers/jobs";
import type { Outcome, Running } from "../transfers/list";
import { reasonsFor } from "../transfers/report";
import { plural, quote } from "../ui/text";
import { remover, restore } from "./bin";
import { baseName, within } from "./paths";
import { type Below, filesIn, type Picked, wholeNameOf, withNamesApart } from "./picked";
import { standingOf } from "./standing";

// Work on several own files. Each file changes whole or not at all, and a run that stops names
// those that are left, and offers to go on with them.

interface Task {
  /** "Moving", and "Moved". */
  doing: string;
  done: string;
  work: (engine: Remote<Engine>, running: Running, files: Below[]) => Promise<BatchReport>;
}

export function removeAll(session: Session, picked: Picked[]) {
  const work = oneByOne(remover(session.api));
  overOwn(session, picked, { doing: "Deleting", done: "Deleted", work });
}

export function restoreAll(session: Session, files: FileInfo[]) {
  const work = oneByOne(({ file }) => restore(session.api, file));
  const found = files.map((file) => ({ file, name: file.name }));
  attempt(session, titleOf(files), { doing: "Restoring", done: "Restored", work }, () =>
    Promise.resolve({ files: found, others: 0 }),
  );
}

/** `nameFor` gives a file's new name, from its name below what was selected. */
export function renameAll(session: Session, picked: Picked[], nameFor: (below: string) => string) {
  const work = oneByOne(async ({ file, name }, engine) => {
    if (nameFor(name) !== file.name) await engine.rename(file, nameFor(name));
  });
  overOwn(session, picked, { doing: "Moving", done: "Moved", work });
}

export const moveAll = (session: Session, picked: Picked[], folder: string) =>
  renameAll(session, picked, (name) => within(folder, name));

export function shareAll(session: Session, picked: Picked[], sharing: Sharing) {
  const work = oneByOne(({ file }, engine) => engine.share(stillOpen(file), sharing));
  overOwn(session, picked, { doing: "Sharing", done: "Shared", work });
}

export function moveIntoSpace(session: Session, picked: Picked[], space: SpaceRef, folder: string) {
  const work: Task["work"] = (engine, { id, count }, files) => {
    let moved = 0;
    const onMoved = proxy(() => count(++moved, files.length));
    return engine.spaces.moveIn(id, space, folder, files, onMoved);
  };
  overOwn(session, picked, { doing: "Moving", done: "Moved", work });
}

/** Nobody means to open a recalled file up again by sharing the folder around it. */
function stillOpen(file: FileInfo): FileInfo {
  if (!hasEnded(file)) return file;
  throw new Fault("invalid", "These were recalled or have expired: share each by itself.");
}

function titleOf(picked: Picked[]): string {
  const [only] = picked.length === 1 ? picked : [];
  return only ? baseName(wholeNameOf(only)) : plural(picked.length, "item");
}

function overOwn(session: Session, picked: Picked[], task: Task) {
  attempt(session, titleOf(picked), task, async (signal) => {
    const { files: all } = await filesIn(session.api, picked, signal);
    const files = all.filter(({ file }) => standingOf(session, file).owner);
    return { files, others: all.length - files.length };
  });
}

/** `find` gives the files to work on, and how many of other owners it has passed over. */
function attempt(
  session: Session,
  title: string,
  task: Task,
  find: (signal: AbortSignal) => Promise<{ files: Below[]; others: number }>,
) {
  run(session, title, task.doing, async (engine, running) => {
    const { files, others } = await find(running.signal);
    const report = await task.work(engine, running, files).finally(listAgain);
    const again = (left: Below[]) =>
      attempt(session, title, task, () => Promise.resolve({ files: left, others: 0 }));
    return outcomeOf(task, files, report, others, again);
  });
}

function oneByOne(act: (one: Below, engine: Remote<Engine>) => Promise<unknown>): Task["work"] {
  return async (engine, { signal, count }, files) => {
    const report: BatchReport = { stored: [], failed: [] };
    for (const [index, one] of files.entries()) {
      if (signal.aborted) break;
      try {
        await act(one, engine);
        report.stored.push(index);
      } catch (error) {
        const kind = error instanceof Fault ? error.kind : "internal";
        report.failed.push({ index, kind, why: messageOf(error) });
        if (kind === "unreachable" || kind === "not-signed-in") break;
      }
      count(index + 1, files.length);
    }
    return report;
  };
}

function outcomeOf(
  task: Task,
  files: Below[],
  report: BatchReport,
  others: number,
  again: (left: Below[]) => void,
): Outcome {
  const done = new Set(report.stored);
  const left = files.filter((_, index) => !done.has(index));
  const aside = others > 0 ? ` Passed over ${plural(others, "file")} of other owners.` : "";
  const message = `${task.done} ${plural(done.size, "file")}.${aside}`;
  if (left.length === 0) return { tone: others > 0 ? "warning" : "good", message };
  const named = files.map(({ file }) => file);
  return {
    tone: report.failed.length > 0 ? "bad" : "warning",
    message: `${message} Left ${left.length.toLocaleString()}.`,
    missing: reasonsFor(named, report, "It").map((some) => ({ ...some, label: "Files left" })),
    retry: { label: "Try again", begin: () => again(left) },
  };
}

/** Saves all that the user can open of these as one zip. */
export function downloadAll(session: Session, picked: Picked[]) {
  const name = `${picked.length === 1 ? titleOf(picked) : "files"}.zip`;
  run(session, name, "Opening", async (engine, running) => {
    const { files, unreachable } = await filesIn(session.api, picked, running.signal, true);
    const opens = ({ file }: Below) => standingOf(session, file).opens;
    const packed = await withNamesApart(files.filter(opens));
    const { size } = await engine.spaces.openZipOfFiles(running.id, packed);
    await saveOpened(engine, running, { name, size });
    const ended = files.filter((one) => !opens(one)).map(({ file }) => file.name);
    const why = "These are not in it, as they were recalled or have expired.";
    const silent = unreachable.map((partner) => ` ${quote(partner)} did not answer.`).join("");
    return {
      tone: ended.length > 0 || silent ? "warning" : "good",
      message: `Opened and verified ${plural(packed.length, "file")}.${silent}`,
      missing: ended.length > 0 ? [{ why, names: ended, label: "Left out" }] : undefined,
    };
  });
}
