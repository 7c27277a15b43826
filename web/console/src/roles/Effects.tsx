import type { Schemas } from "../api/client";
import { Badge, Badges, Notice } from "../ui/states";
import { Table } from "../ui/Table";
import { plural, quote } from "../ui/text";

type Change = Schemas["AccessChange"];

/** Nothing, unless some role would be left with no reader. */
export function Stranded({ files: { files, roles } }: { files: Schemas["StrandedFiles"] }) {
  if (roles.length === 0) return null;
  return (
    <Notice tone="warning">
      <strong>
        {files === 0
          ? "No stored file is stranded."
          : `${plural(files, "stored file")} will open for no role here.`}
      </strong>{" "}
      Detached files and partners' files are not counted. To keep them all readable, give{" "}
      {roles.map(quote).join(" and ")} a senior with “Change its seniors”, which works on a retired
      role too.
    </Notice>
  );
}

export function Effects({ changes }: { changes: Change[] }) {
  if (changes.length === 0) return <p className="muted">Nobody gains or loses any access.</p>;
  const people = changes.filter((change) => change.subject === "USER");
  const count = (side: "gains" | "loses") =>
    plural(people.filter((person) => person[side].count > 0).length, "person", "people");
  const losses = changes.some((change) => change.loses.count > 0);
  const reach = ({ roles, count }: Change["gains"]) =>
    count > 0 && <Badges names={roles} total={count} most={4} />;
  return (
    <>
      <Notice tone={losses ? "warning" : "accent"}>
        {count("gains")} will gain access and {count("loses")} will lose some, to existing files
        too.
      </Notice>
      <Table
        label="Who gains and who loses"
        rows={[...people, ...changes.filter((change) => change.subject === "ROLE")]}
        rowKey={(change) => `${change.subject} ${change.name}`}
        columns={[
          {
            heading: "Who",
            cell: ({ subject, name }) =>
              subject === "USER" ? (
                <strong>
                  <bdi>{name}</bdi>
                </strong>
              ) : (
                <>
                  <span className="muted">Role</span> <Badge>{name}</Badge>
                </>
              ),
          },
          {
            heading: "Gains files of",
            cell: ({ gains }) => gains.count > 0 && <span className="good">{reach(gains)}</span>,
          },
          {
            heading: "Loses files of",
            cell: ({ loses }) => loses.count > 0 && <span className="bad">{reach(loses)}</span>,
          },
        ]}
      />
    </>
  );
}
