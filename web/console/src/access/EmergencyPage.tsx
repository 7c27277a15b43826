import { Plus, ShieldCheck, Siren } from "lucide-react";
import { useState } from "react";
import type { Schemas } from "../api/client";
import { Name } from "../members/Listing";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { Checkbox } from "../ui/fields";
import { Card, Page } from "../ui/Page";
import { Badge, Empty, Loaded } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { type ShowDialog, useDialog } from "../ui/useDialog";
import { Allow, Disallow, End, Review, Take } from "./EmergencyDialogs";
import { Reason } from "./parts";
import { useEmergencies, useEmergencyRules } from "./queries";
import { spanText } from "./spans";

type Rule = Schemas["EmergencyRule"];
type Emergency = Schemas["Emergency"];

const COLUMNS: Column<Emergency>[] = [
  { heading: "User", cell: ({ user }) => <Name>{user}</Name> },
  { heading: "Took", cell: ({ role }) => <Badge tone="accent">{role}</Badge> },
  {
    heading: "When",
    cell: ({ taken, until }) => (
      <div>
        <Time at={taken} />
        <small className="block muted">
          until <Time at={until} />
        </small>
      </div>
    ),
  },
  { heading: "Reason", cell: ({ reason, note }) => <Reason reason={reason} note={note} /> },
  {
    heading: "State",
    cell: ({ running, reviewedBy }) => (
      <span className="badges">
        {running && <Badge tone="bad">Running</Badge>}
        <Badge tone={reviewedBy ? "good" : "warning"}>
          {reviewedBy ? `Reviewed by ${reviewedBy}` : "Not reviewed"}
        </Badge>
      </span>
    ),
  },
];

export function EmergencyPage() {
  const [dialog, show] = useDialog();
  return (
    <Page
      title="Emergency access"
      description="Take a role at once, for a time. Its managers are alerted, and someone else reviews it."
    >
      <Rules show={show} />
      <Taken show={show} />
      {dialog}
    </Page>
  );
}

function Rules({ show }: { show: ShowDialog }) {
  const { administrator } = useSession().me;
  const actions = (rule: Rule) => (
    <>
      {rule.mayTake && (
        <Button icon={Siren} onClick={() => show((close) => <Take rule={rule} onClose={close} />)}>
          Take
        </Button>
      )}
      {administrator && (
        <Button
          variant="quiet"
          onClick={() => show((close) => <Disallow rule={rule} onClose={close} />)}
        >
          Remove
        </Button>
      )}
    </>
  );
  return (
    <Card
      title="What can be taken"
      actions={
        administrator && (
          <Button icon={Plus} onClick={() => show((close) => <Allow onClose={close} />)}>
            Add a rule
          </Button>
        )
      }
    >
      <Loaded query={useEmergencyRules()}>
        {(rules) => (
          <Table
            label="Rules"
            rows={rules}
            rowKey={({ role, eligible }) => `${role}/${eligible}`}
            empty={
              <Empty icon={Siren} title="No role can be taken">
                It is off until an administrator says whose holders may take which role.
              </Empty>
            }
            columns={[
              { heading: "Role", cell: ({ role }) => <Badge tone="accent">{role}</Badge> },
              { heading: "By holders of", cell: ({ eligible }) => <Badge>{eligible}</Badge> },
              { heading: "For", cell: ({ seconds }) => spanText(seconds) },
              { heading: "Actions", actions: true, cell: actions },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function Taken({ show }: { show: ShowDialog }) {
  const { me } = useSession();
  const [reviewedToo, setReviewedToo] = useState(false);
  const actions = (emergency: Emergency) => {
    const own = emergency.userId === me.id;
    const button = (label: string, Dialog: typeof End) => (
      <Button
        variant="quiet"
        onClick={() => show((close) => <Dialog emergency={emergency} onClose={close} />)}
      >
        {label}
      </Button>
    );
    return (
      <>
        {emergency.manages && !own && !emergency.reviewedBy && button("Review", Review)}
        {emergency.running && (own || emergency.manages) && button(own ? "Give back" : "End", End)}
      </>
    );
  };
  return (
    <Card
      title="What was taken"
      actions={
        <Checkbox label="Also show reviewed ones" checked={reviewedToo} onChange={setReviewedToo} />
      }
    >
      <Loaded query={useEmergencies(reviewedToo)}>
        {(emergencies) => (
          <Table
            label="Emergencies"
            rows={emergencies}
            rowKey={({ id }) => id}
            columns={[...COLUMNS, { heading: "Actions", actions: true, cell: actions }]}
            empty={<Empty icon={ShieldCheck} title="Nothing waits for a review" />}
          />
        )}
      </Loaded>
    </Card>
  );
}
