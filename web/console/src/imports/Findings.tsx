import type { ReactNode } from "react";
import type { Schemas } from "../api/client";
import { Effects, Stranded } from "../roles/Effects";
import { Badge, Notice, type Tone } from "../ui/states";
import { Table } from "../ui/Table";
import { plural } from "../ui/text";
import { Until } from "../ui/Until";
import type { Report } from "./report";

type Change = Schemas["ImportChange"];

const KINDS: Record<Change["kind"], [string, Tone]> = {
  ADD: ["Add", "good"],
  DESCRIBE: ["Describe", "accent"],
  UNLINK: ["Cut link", "bad"],
  LINK: ["Link", "accent"],
  RETIRE: ["Retire", "bad"],
  GRANT: ["Grant", "good"],
  CHANGE_END: ["Change end", "accent"],
  REVOKE: ["Revoke", "bad"],
};

export const removes = (change: Change) => KINDS[change.kind][1] === "bad";
const erasesEnd = (change: Change) => change.kind === "CHANGE_END" && change.until === undefined;

/** What a dry run found: the faults, or else the changes, after their effects. */
export function Findings({ report, ofRoles }: { report: Report; ofRoles: boolean }) {
  const { changes, faults, effects, summary } = report;
  return (
    <>
      {summary.ignoredColumns.length > 0 && (
        <Notice tone="warning">
          These columns are ignored: <Names names={summary.ignoredColumns} />.
        </Notice>
      )}
      {ofRoles && changes.length > 0 && (
        <section className="stack tight effects" aria-label="Effects">
          <h3>Who gains and who loses</h3>
          <Stranded files={summary.stranded} />
          <Effects changes={effects} />
        </section>
      )}
      {faults.length > 0 ? <Faults faults={faults} /> : <Changes changes={changes} />}
    </>
  );
}

function Names({ names }: { names: string[] }) {
  return names.map((name, index) => (
    <span key={`${String(index)} ${name}`}>
      {index > 0 && ", "}“<bdi>{name}</bdi>”
    </span>
  ));
}

function Faults({ faults }: Pick<Report, "faults">) {
  return (
    <>
      <Notice tone="bad">
        The file has {plural(faults.length, "fault")}, so nothing can be imported: mend it, and
        choose it again.
      </Notice>
      <Table
        label="Faults"
        rows={faults}
        rowKey={(fault) => JSON.stringify(fault)}
        columns={[
          { heading: "Line", cell: (fault) => fault.line ?? "–" },
          { heading: "Fault", cell: (fault) => fault.cause },
        ]}
      />
    </>
  );
}

function Changes({ changes }: Pick<Report, "changes">) {
  const removals = changes.filter(removes);
  const erased = changes.filter(erasesEnd);
  const returns = changes.filter((change) => change.reinstates);
  const weighty = new Set([...removals, ...returns, ...erased]);
  const returning = new Set(returns.map((change) => change.user)).size;
  return (
    <>
      <Notice tone={weighty.size > 0 ? "warning" : "good"}>
        {changes.length === 0
          ? "Everything in the file is so already."
          : `The file has no faults, and makes ${plural(changes.length, "change")}.`}
        {removals.length > 0 && ` It removes ${plural(removals.length, "thing")}.`}
        {returning > 0 && ` It brings back ${plural(returning, "revoked user")}.`}
        {erased.length > 0 && ` It erases the end of ${plural(erased.length, "grant")}.`}
        {weighty.size > 0 && " Those changes are listed first."}
        {removals.some(({ kind }) => kind === "RETIRE") &&
          " A retired role cannot be brought back."}
      </Notice>
      <Table
        label="Changes"
        rows={[...weighty, ...changes.filter((change) => !weighty.has(change))]}
        rowKey={(change) => JSON.stringify(change)}
        columns={[
          { heading: "Change", cell: badge },
          { heading: "Role", cell: (change) => <bdi>{change.role}</bdi> },
          { heading: "Detail", cell: detail },
        ]}
      />
    </>
  );
}

function badge(change: Change) {
  if (change.reinstates) return <Badge tone="warning">Reinstate</Badge>;
  if (erasesEnd(change)) return <Badge tone="warning">Erase end</Badge>;
  const [words, tone] = KINDS[change.kind];
  return <Badge tone={tone}>{words}</Badge>;
}

function detail({ kind, senior, user, until, formerUntil, description }: Change): ReactNode {
  if (senior !== undefined)
    return (
      <>
        under <bdi>{senior}</bdi>
      </>
    );
  if (user === undefined) return description;
  return (
    <>
      <bdi>{user}</bdi>
      {kind !== "REVOKE" && (
        <>
          {" "}
          · <Until at={until} />
        </>
      )}
      {kind === "CHANGE_END" && (
        <>
          {" "}
          (was: <Until at={formerUntil} />)
        </>
      )}
    </>
  );
}
