import "../audit/audit.css";
import { Download, Eye, Users } from "lucide-react";
import { useParams } from "react-router";
import { useLoad } from "../api/queries";
import { Chain } from "../audit/Explained";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { endOf, isDate, startOf } from "../ui/days";
import { TextField } from "../ui/fields";
import { Card, Page } from "../ui/Page";
import { save } from "../ui/save";
import { Empty, Loaded, Notice } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { useParam } from "../ui/useParam";
import { AtOneMoment } from "./AtOneMoment";
import {
  basisOf,
  csvOf,
  type Period,
  type Report,
  reportOf,
  type Subject,
  type Unknown,
} from "./report";

const PERIODS: Column<Period>[] = [
  {
    heading: "Person",
    cell: ({ user }) =>
      user ? <bdi className="name">{user}</bdi> : <span className="muted">Not named</span>,
  },
  { heading: "From", cell: ({ from }) => <Time at={from} /> },
  { heading: "Until", cell: ({ until }) => (until ? <Time at={until} /> : "The period's end") },
  { heading: "Versions", cell: ({ versions }) => versions ?? "All" },
  { heading: "By the roles", cell: ({ chain }) => <Chain roles={chain} /> },
  { heading: "Held", cell: (period) => <bdi>{basisOf(period)}</bdi> },
];

const OPENS: Column<Report["opens"][number]>[] = [
  { heading: "Person", cell: ({ user }) => <bdi className="name">{user}</bdi> },
  { heading: "Opens", cell: ({ opens }) => opens.toLocaleString() },
  { heading: "First", cell: ({ first }) => <Time at={first} /> },
  { heading: "Last", cell: ({ last }) => <Time at={last} /> },
];

/** The past of one stored file, which may have been purged. */
export function FileHistoryPage() {
  const { id = "" } = useParams();
  return (
    <Page
      title="Who had access"
      description={
        <>
          To the file <code>{id}</code>.
        </>
      }
    >
      <AccessHistory key={id} subject={{ kind: "file", id }} />
    </Page>
  );
}

/** Everyone who could have read a file or a space within a period, and who did. */
export function AccessHistory({ subject }: { subject: Subject }) {
  const { timeZone } = useSession().settings;
  const [from, setFrom] = useParam("from");
  const [through, setThrough] = useParam("through");
  const period = {
    since: isDate(from) ? startOf(from, timeZone) : undefined,
    until: isDate(through) ? endOf(through, timeZone) : undefined,
  };
  const query = useLoad(
    ["access report", subject, period],
    (api) => reportOf(api, subject, period),
    { staleTime: 0, gcTime: 0 },
  );
  return (
    <>
      <div className="filters" role="search">
        <TextField label="From" type="date" value={from} onChange={setFrom} />
        <TextField label="Through" type="date" value={through} onChange={setThrough} />
      </div>
      <Loaded query={query}>{(report) => <Tables report={report} />}</Loaded>
      <AtOneMoment subject={subject} />
    </>
  );
}

function Tables({ report }: { report: Report }) {
  const unknown = (about: Unknown["about"]) => report.unknown.filter((one) => one.about === about);
  const none = (about: Unknown["about"], sure: string) =>
    unknown(about).length > 0 ? "Not known for all of this period" : sure;
  const exports = (
    <>
      <Button icon={Download} onClick={() => save("access-report.csv", csvOf(report))}>
        CSV
      </Button>
      <Button icon={Download} onClick={() => save("access-report.json", JSON.stringify(report))}>
        JSON
      </Button>
    </>
  );
  return (
    <>
      <Card
        title="Who could have read it"
        description="Roles have the names of that time."
        actions={exports}
      >
        <Gaps stretches={unknown("ACCESS")} />
        <Table
          label="Could have read"
          rows={report.periods}
          rowKey={(one) => JSON.stringify(one)}
          columns={PERIODS}
          empty={<Empty icon={Users} title={none("ACCESS", "Nobody could have read it")} />}
        />
        {report.notes.length > 0 && <Notice>{report.notes.join(" ")}</Notice>}
      </Card>
      <Card title="Who opened it">
        <Gaps stretches={unknown("OPENS")} />
        <Table
          label="Opened"
          rows={report.opens}
          rowKey={({ userId, user }) => `${userId} ${user}`}
          columns={OPENS}
          empty={<Empty icon={Eye} title={none("OPENS", "Nobody opened it")} />}
        />
      </Card>
    </>
  );
}

function Gaps({ stretches }: { stretches: Unknown[] }) {
  return stretches.map(({ from, until, reason }, index) => (
    <Notice key={index} tone="warning">
      <strong>
        Not known{" "}
        {Date.parse(from) > 0 && (
          <>
            from <Time at={from} />{" "}
          </>
        )}
        until <Time at={until} />.
      </strong>{" "}
      {reason}
    </Notice>
  ));
}
