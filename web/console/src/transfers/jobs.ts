import { proxy, type Remote } from "comlink";
import { cache } from "../api/queries";
import type { Chunks } from "../crypto/streams";
import type { Write } from "../engine/batch";
import type { Engine, Opened, Wanted } from "../engine/engine";
import { engineOf } from "../engine/remote";
import type { Sharing } from "../engine/rewriter";
import type { Access } from "../engine/sealers";
import type { FileInfo } from "../engine/stored";
import { baseName } from "../files/paths";
import type { Session } from "../session/context";
import { plural, quote } from "../ui/text";
import { begin, type Outcome, type Running } from "./list";
import { outcomeOf, outcomeOfRun } from "./report";
import { save } from "./save";

type Work = (engine: Remote<Engine>, running: Running) => Promise<Outcome>;

export const listAgain = () => void cache.invalidateQueries();
const listFilesAgain = () => void cache.invalidateQueries({ queryKey: ["files"] });

/** Shows the work as a transfer, whose cancelling ends the engine's job of the same number. */
export function run(session: Session, title: string, doing: string, work: Work) {
  begin(title, doing, async (running) => {
    const engine = await engineOf(session);
    const end = () => void engine.end(running.id);
    running.signal.throwIfAborted();
    running.signal.addEventListener("abort", end);
    return work(engine, running).finally(end);
  });
}

/** Stores files. `leftOut` is how many more were dropped, which the user chose not to store. */
export function upload(session: Session, writes: Write[], access: Access, leftOut = 0) {
  const [only] = writes.length === 1 ? writes : [];
  const title = only ? baseName(only.name) : plural(writes.length, "file");
  run(session, title, "Sealing and sending", async (engine, running) => {
    const { id, progress, signal } = running;
    const onStored = awaiting(writes, running);
    const report = await engine
      .store(id, writes, access, proxy(progress), proxy(onStored))
      .finally(listAgain);
    if (report.stored.length === 0) signal.throwIfAborted();
    const again = (missing: Write[]) => upload(session, missing, access, leftOut);
    return outcomeOf(writes, report, { cancelled: signal.aborted, leftOut, again });
  });
}

/** Notes that these are yet to be stored. What it returns strikes one off. */
export function awaiting(writes: { name: string }[], { setWaiting }: Running) {
  const waiting = new Map(writes.map(({ name }, index) => [index, name]));
  setWaiting([...waiting.values()]);
  return (index: number) => {
    waiting.delete(index);
    setWaiting([...waiting.values()]);
  };
}

export function rekey(session: Session, file: FileInfo, sharing: Sharing) {
  run(session, baseName(file.name), "Sealing anew", async (engine, { id, progress }) => {
    await engine.rekey(id, file, sharing, proxy(progress)).finally(listAgain);
    return { tone: "good", message: "Shared again, under a new key." };
  });
}

/** Brings all of the user's files to format 2. */
export function upgrade(session: Session, rekeys: boolean) {
  run(session, "Your files", "Upgrading", async (engine, { id, progress }) => {
    const { upgraded, left } = await engine.upgrade(id, rekeys, proxy(progress)).finally(listAgain);
    const message = `Upgraded ${plural(upgraded, "version")}.`;
    return outcomeOfRun(message, left, "Versions that are not upgraded");
  });
}

/** Opens a stored version, or a sealed file on the user's disk, into the browser's downloads. */
export function download(session: Session, source: FileInfo | File, wanted: Wanted = "latest") {
  const name =
    source instanceof File ? source.name.replace(/(.)\.age$/i, "$1") : baseName(source.name);
  run(session, name, "Opening", async (engine, running) => {
    // The listing may have proved out of date.
    const opened = await engine.open(running.id, source, wanted).finally(listFilesAgain);
    let readings = 0;
    const read = () => {
      if (readings++ > 0) running.setDoing("Saving");
      return blocksOf(engine, running, opened.size);
    };
    const verified = source instanceof File ? "at the end" : "as they come";
    await save({ name, size: opened.size }, read, verified, running.signal);
    return verdictOn(opened);
  });
}

/** Saves what the engine has open for this job, which is stored and so verified as it comes. */
export function saveOpened(
  engine: Remote<Engine>,
  running: Running,
  file: { name: string; size: number | undefined },
) {
  return save(file, () => blocksOf(engine, running, file.size), "as they come", running.signal);
}

async function* blocksOf(engine: Remote<Engine>, { id, progress }: Running, size?: number): Chunks {
  let done = 0;
  await engine.rewind(id);
  for (let block = await engine.read(id); block; block = await engine.read(id)) {
    progress((done += block.length), size);
    yield block;
  }
}

export function verdictOn({ writer, contentSigned, earlier }: Opened): Outcome {
  const who = `${quote(writer.user)} at ${quote(writer.organisation)}`;
  const signed = contentSigned
    ? `Opened and verified. Written by ${who}.`
    : `Opened. Its header was signed by ${who}; the content of a detached file is not signed.`;
  const warnings = [
    earlier !== undefined && `This is version ${earlier}, which is not the latest.`,
    writer.revoked && "The writer or their device has been revoked since.",
  ].filter((warning) => warning !== false);
  return {
    tone: warnings.length > 0 ? "warning" : "good",
    message: [signed, ...warnings].join(" "),
  };
}
