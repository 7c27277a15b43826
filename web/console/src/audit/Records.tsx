import { useQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import { useMemo, useState } from "react";
import type { Api } from "../api/client";
import { useDevices } from "../api/queries";
import { useSession } from "../session/context";
import { Badge, Badges, Empty, Loaded } from "../ui/states";
import { Table } from "../ui/Table";
import { quote } from "../ui/text";
import { momentText, Time } from "../ui/Time";
import { kindOf } from "./kinds";
import { trail, type AuditRecord, type Filter } from "./trail";

const FIRST = 400;

async function newest(api: Api, filter: Filter, limit: number) {
  const records: AuditRecord[] = [];
  for await (const record of trail(api, filter, true)) {
    if (records.length === limit) return { records, more: true };
    records.push(record);
  }
  return { records, more: false };
}

export function Records({ filter }: { filter: Filter }) {
  const { api } = useSession();
  const [limit, setLimit] = useState(FIRST);
  const query = useQuery({
    queryKey: ["audit", filter, limit],
    queryFn: () => newest(api, filter, limit),
    placeholderData: (before) => before,
    staleTime: 0,
  });
  // The gateway records only a device's id.
  const devices = useDevices().data;
  const deviceNames = useMemo(() => new Map(devices?.map(({ id, name }) => [id, name])), [devices]);
  return (
    <Loaded query={query}>
      {({ records, more }) => (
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
              cell: ({ event }) => <bdi className="name actor">{event.actor.name}</bdi>,
            },
            { heading: "About", cell: (record) => about(record, deviceNames) },
          ]}
        />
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
    file && `about a file with ${quote(file)} in its name or as its id`,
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
      a partner's users do with that partner's files.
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
  const { file, subject, partner, device, roles, detail } = event;
  const things = [
    { what: "file", named: file },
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
