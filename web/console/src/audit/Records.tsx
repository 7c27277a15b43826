import { useQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import { useMemo, useState } from "react";
import { useDevices } from "../api/queries";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { Badge, Badges, Empty, Loaded, Notice } from "../ui/states";
import { Table } from "../ui/Table";
import { quote } from "../ui/text";
import { momentText, Time } from "../ui/Time";
import { isAboutAnEntry, isInSpace, NamedTrail, withPath } from "./in-spaces";
import { kindOf } from "./kinds";
import type { AuditRecord, Filter } from "./trail";

const FIRST = 400;

async function newest(trail: NamedTrail, filter: Filter, limit: number) {
  const records: AuditRecord[] = [];
  let more = false;
  let inSpaces = false;
  for await (const named of trail.records(filter, true)) {
    more = records.length === limit;
    if (more) break;
    inSpaces ||= isAboutAnEntry(named.record);
    records.push(withPath(named));
  }
  return { records, more, inSpaces, failures: [...trail.failures.values()] };
}

interface RecordsProps {
  filter: Filter;
  /** Whether to show the paths of what is in spaces, and how to ask for that. */
  paths: boolean;
  onPaths: () => void;
}

export function Records({ filter, paths, onPaths }: RecordsProps) {
  const session = useSession();
  const [limit, setLimit] = useState(FIRST);
  const query = useQuery({
    queryKey: ["audit", filter, limit, paths],
    queryFn: () => newest(new NamedTrail(session, paths), filter, limit),
    placeholderData: (before) => before,
    staleTime: 0,
  });
  // The gateway records only a device's id.
  const devices = useDevices().data;
  const deviceNames = useMemo(() => new Map(devices?.map(({ id, name }) => [id, name])), [devices]);
  return (
    <Loaded query={query}>
      {({ records, more, inSpaces, failures }) => (
        <>
          {inSpaces && !paths && (
            <Notice action={<Button onClick={onPaths}>Show the names</Button>}>
              The servers know the files in spaces only by their ids. This browser can fetch each
              space&apos;s key for names, which the trail then records.
            </Notice>
          )}
          {failures.length > 0 && <Notice tone="warning">{failures.join(" ")}</Notice>}
          <Table
            label="Records"
            rows={records}
            rowKey={(record) => `${record.side} ${record.number}`}
            onMore={more ? () => setLimit(2 * records.length) : undefined}
            empty={<NothingFound filter={filter} />}
            columns={[
              {
                heading: "Time",
                cell: (record) => (
                  <span className="muted">
                    <Time at={record.time} />
                  </span>
                ),
              },
              { heading: "Event", cell: kindCell },
              {
                heading: "By",
                cell: ({ event, address }) => (
                  <>
                    <bdi className="name actor">{event.actor.name}</bdi>{" "}
                    {address && <small className="block">{address}</small>}
                  </>
                ),
              },
              { heading: "About", cell: (record) => about(record, deviceNames) },
            ]}
          />
        </>
      )}
    </Loaded>
  );
}

function NothingFound({ filter }: { filter: Filter }) {
  const { timeZone } = useSession().settings;
  const { user, actor, file, role, kind, since, until } = filter;
  const searched = [
    user && `done by or to ${quote(user)}`,
    actor && `done by ${quote(actor)}`,
    file &&
      (isInSpace(file)
        ? `about ${quote(file)}`
        : `about a file with ${quote(file)} in its name or as its id`),
    role && `about the role ${quote(role)}`,
    kind && `of the kind ${kind.join(" or ")}`,
    since && `from ${momentText(timeZone, Date.parse(since))}`,
    until && `before ${momentText(timeZone, Date.parse(until))}`,
  ].filter(Boolean);
  return (
    <Empty icon={ScrollText} title="No record fits">
      {searched.length > 0 && `Searched for records ${searched.join("; ")}. `}
      {file && "A detached file has no name on record: find it by its writer or its capsule. "}
      The trail does not cover listings, fetching sealed bytes, opening with a recovery key, or what
      a partner's users do with that partner's files. Erased names and pruned records are not found.
    </Empty>
  );
}

function kindCell({ side, number, event }: AuditRecord) {
  const { words, meaning, tone } = kindOf(event);
  return (
    <>
      <span className="event" title={`Record ${number} of the ${side.toLowerCase()}`}>
        <Badge tone={tone}>{words}</Badge>
      </span>{" "}
      {meaning && <small className="block">{meaning}</small>}
    </>
  );
}

function partOfSubject({ kind, attempt, file, subject, partner, capsule }: AuditRecord["event"]) {
  if ((attempt ?? kind) === "group-unmapped") return "group";
  // Of a partner's file, only its writer is known here.
  const theirs = partner && subject?.id.startsWith(partner.id);
  return file && !theirs ? "owner" : capsule ? "writer" : "user";
}

function about({ event }: AuditRecord, deviceNames: Map<string, string>) {
  const { file, subject, partner, device, detail } = event;
  // The gateway has no name for a space's own role, and the path says which space it is.
  const roles = event.roles.filter(({ id, name }) => name !== id || !isInSpace(file?.name));
  const things = [
    { what: /^(\/\/[^/]+)?\/[^/]+$/.test(file?.name ?? "") ? "space" : "file", named: file },
    { what: partOfSubject(event), named: subject },
    { what: "partner", named: partner },
    {
      what: event.kind === "sign-out" ? "sign-in" : "device",
      named: device?.name === "" ? { ...device, name: deviceNames.get(device.id) ?? "" } : device,
    },
  ];
  return (
    <div className="about">
      {things.map(
        ({ what, named }) =>
          named && (
            <span key={what} title={named.id}>
              <span className="muted">{what}</span> <bdi>{named.name || named.id}</bdi>
            </span>
          ),
      )}
      {roles.length > 0 && <Badges names={roles.map((role) => role.name)} most={3} />}
      {detail && detail !== subject?.name && <small>{detail}</small>}
    </div>
  );
}
