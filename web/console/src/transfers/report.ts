import type { BatchReport } from "../engine/turns";
import type { UpgradeReport } from "../engine/upgrade";
import { plural } from "../ui/text";
import type { Outcome } from "./list";

interface Named {
  name: string;
}

interface Circumstances<W> {
  cancelled: boolean;
  leftOut: number;
  again: (missing: W[]) => void;
}

/** What came of an upload. It names every file that is missing, and offers to send only those. */
export function outcomeOf<W extends Named>(
  writes: W[],
  report: BatchReport,
  { cancelled, leftOut, again }: Circumstances<W>,
): Outcome {
  const stored = new Set(report.stored);
  const missing = writes.filter((_, index) => !stored.has(index));
  const aside = leftOut > 0 ? ` ${plural(leftOut, "file was", "files were")} left out.` : "";
  if (missing.length === 0) return { tone: "good", message: `Sealed and stored.${aside}` };
  const reasons = reasonsFor(writes, report);
  const count = `Only ${stored.size} of ${writes.length} files were stored${cancelled ? " before you cancelled" : ""}.`;
  const label = missing.length === 1 ? "Try again" : `Try ${plural(missing.length, "file")} again`;
  // A name that has changed meanwhile needs a new choice of roles, and not another attempt.
  const changed = report.failed.filter(({ kind }) => kind === "conflict").length;
  return {
    tone: report.failed.length > 0 ? "bad" : "warning",
    message: writes.length === 1 && reasons[0] ? reasons[0].why : count + aside,
    missing: reasons,
    retry: changed < missing.length ? { label, begin: () => again(missing) } : undefined,
  };
}

/** The names that a batch has not dealt with, under each reason. */
export function reasonsFor(writes: Named[], { stored, failed }: BatchReport, work = "The upload") {
  const done = new Set(stored);
  const whys = new Map(failed.map(({ index, why }) => [index, why]));
  const reasons = new Map<string, string[]>();
  for (const [index, { name }] of writes.entries()) {
    if (done.has(index)) continue;
    const why = whys.get(index) ?? `${work} stopped before it came to these.`;
    const names = reasons.get(why) ?? [];
    names.push(name);
    reasons.set(why, names);
  }
  return Array.from(reasons, ([why, names]) => ({ why, names }));
}

/** What came of a run over many versions. `label` describes those that it left. */
export function outcomeOfRun(message: string, left: UpgradeReport["left"], label: string): Outcome {
  if (left.length === 0) return { tone: "good", message };
  const missing = [...Map.groupBy(left, ({ why }) => why)].map(([why, some]) => ({
    why,
    names: some.map(({ name, version }) => `${name} (version ${version})`),
    label,
  }));
  return { tone: "warning", message: `${message} Left ${left.length.toLocaleString()}.`, missing };
}
