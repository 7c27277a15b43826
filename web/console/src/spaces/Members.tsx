import { Plus, Users } from "lucide-react";
import { body, type Schemas } from "../api/client";
import { useLoad } from "../api/queries";
import { useSession } from "../session/context";
import { useTransfers } from "../transfers/list";
import { Button } from "../ui/Button";
import { SearchField } from "../ui/fields";
import { Card } from "../ui/Page";
import { Badge, Empty, Loaded, Notice } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { matches } from "../ui/text";
import { Until } from "../ui/Until";
import { useDialog } from "../ui/useDialog";
import { useParam } from "../ui/useParam";
import { paramsOf, useDetails } from "./details";
import { RESEALING, writeHeaders } from "./jobs";
import { AllowDialog, DenyDialog, isPartners } from "./MemberDialogs";
import { RIGHTS, type Space } from "./space";

type Allowance = Schemas["Allowance"];
type Member = Schemas["SpaceDetails"]["members"][number];

const KINDS = { ROLE: "Role", USER: "Person", GROUP: "Group" };

const right = ({ right }: Allowance | Member) => (
  <Badge tone={right === "READ" ? undefined : "accent"}>{RIGHTS[right]}</Badge>
);

/** Who is in a space and why, and for its managers the ways to change that. */
export function Members({ space }: { space: Space }) {
  return (
    <Loaded query={useDetails(space)}>
      {({ allowances, members }) => (
        <>
          {space.right === "MANAGE" && <StillToCome space={space} />}
          <WaysIn space={space} allowances={allowances} />
          <People
            members={members}
            shared={allowances.some(({ grantee }) => isPartners(grantee))}
          />
        </>
      )}
    </Loaded>
  );
}

function WaysIn({ space, allowances }: { space: Space; allowances: Allowance[] }) {
  const [dialog, show] = useDialog();
  const columns: Column<Allowance>[] = [
    { heading: "Who", cell: ({ grantee }) => <bdi className="name">{grantee.name}</bdi> },
    {
      heading: "Kind",
      cell: ({ grantee }) => (isPartners(grantee) ? "Partner's role" : KINDS[grantee.kind]),
    },
    { heading: "Access", cell: right },
    { heading: "Until", cell: ({ until }) => <Until at={until} /> },
    {
      heading: "Actions",
      actions: true,
      cell: ({ grantee }) =>
        space.administers && (
          <Button
            variant="quiet"
            aria-label={`Take off ${grantee.name}`}
            onClick={() =>
              show((close) => <DenyDialog space={space} grantee={grantee} onClose={close} />)
            }
          >
            Take off
          </Button>
        ),
    },
  ];
  const allow = space.administers && (
    <Button
      icon={Plus}
      variant="primary"
      onClick={() => show((close) => <AllowDialog space={space} onClose={close} />)}
    >
      Let someone in
    </Button>
  );
  return (
    <Card
      title="Who is let in"
      description="A role lets in everyone who holds it, or a role above it."
      actions={allow}
    >
      <Table
        label="Let in"
        rows={allowances}
        rowKey={({ grantee, right }) => `${grantee.kind} ${right} ${grantee.name}`}
        columns={columns}
        empty={<Empty icon={Users} title="Nobody is let in" />}
      />
      {dialog}
    </Card>
  );
}

const PEOPLE: Column<Member>[] = [
  { heading: "Person", cell: ({ user }) => <bdi className="name">{user}</bdi> },
  { heading: "Access", cell: right },
  {
    heading: "Why",
    cell: ({ reasons }) =>
      reasons.map((reason) => (
        <bdi key={reason} className="block">
          {reason}
        </bdi>
      )),
  },
  { heading: "Until", cell: ({ until }) => <Until at={until} /> },
];

function People({ members, shared }: { members: Member[]; shared: boolean }) {
  const [search, setSearch] = useParam("search");
  const partners = shared ? " Only a partner knows who holds its roles." : "";
  return (
    <Card
      title="Who reads, and why"
      description={`Administrators and auditors also see its names, and open nothing.${partners}`}
      actions={<SearchField label="Find a person" value={search} onChange={setSearch} />}
    >
      <Table
        label="People"
        rows={members.filter(({ user, reasons }) => matches(search, user, ...reasons))}
        rowKey={({ userId }) => userId}
        columns={PEOPLE}
        empty={
          <Empty icon={Users} title={members.length > 0 ? "Nobody fits" : "Nobody is in it"} />
        }
      />
    </Card>
  );
}

/** Shows while a run was cut short, or a file was written when a partner could not be sealed to. */
function StillToCome({ space }: { space: Space }) {
  const session = useSession();
  const params = paramsOf(space);
  const { data, isFetching } = useLoad(
    ["pending", space.id],
    (api) => body(api.gateway.GET("/api/v1/gateway/spaces/{space}/pending", { params })),
    { staleTime: 0 },
  );
  const running = useTransfers().some(
    ({ title, doing, outcome }) => !outcome && doing === RESEALING && title === space.name,
  );
  if (running || isFetching || !data?.items.length) return null;
  return (
    <Notice
      tone="warning"
      action={<Button onClick={() => writeHeaders(session, space)}>Seal them now</Button>}
    >
      Some versions are not yet sealed to the partners&apos; roles that this space has today.
    </Notice>
  );
}
