import { Hand } from "lucide-react";
import { useState } from "react";
import type { Schemas } from "../api/client";
import { Name } from "../members/Listing";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { Checkbox } from "../ui/fields";
import { Page } from "../ui/Page";
import { Badge, Empty, Loaded, type Tone } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { Until } from "../ui/Until";
import { useDialog } from "../ui/useDialog";
import { Reason } from "./parts";
import { useRequests } from "./queries";
import { Approve, Ask, Deny, Withdraw } from "./RequestDialogs";

type Request = Schemas["AccessRequest"];

const STATES: Record<Request["state"], { words: string; tone?: Tone }> = {
  PENDING: { words: "Pending", tone: "warning" },
  APPROVED: { words: "Approved", tone: "good" },
  DENIED: { words: "Denied", tone: "bad" },
  WITHDRAWN: { words: "Withdrawn" },
  LAPSED: { words: "Lapsed" },
};

const COLUMNS: Column<Request>[] = [
  {
    heading: "User",
    cell: ({ user, asked }) => (
      <>
        <Name>{user}</Name>
        <small className="block muted">
          <Time at={asked} dayOnly />
        </small>
      </>
    ),
  },
  {
    heading: "Asks for",
    cell: ({ role, space, edit }) => (
      <div>
        <Badge tone="accent">{role ?? space}</Badge>
        <small className="block muted">
          {role ? "role" : edit ? "space, to edit" : "space, to read"}
        </small>
      </div>
    ),
  },
  { heading: "Last day", cell: ({ until }) => <Until at={until} /> },
  { heading: "Reason", cell: ({ reason, note }) => <Reason reason={reason} note={note} /> },
  {
    heading: "State",
    cell: ({ state, closedBy }) => (
      <div>
        <Badge tone={STATES[state].tone}>{STATES[state].words}</Badge>
        {closedBy && (
          <small className="block muted">
            by <bdi>{closedBy}</bdi>
          </small>
        )}
      </div>
    ),
  },
];

export function RequestsPage() {
  const { me } = useSession();
  const [closedToo, setClosedToo] = useState(false);
  const query = useRequests(closedToo);
  const [dialog, show] = useDialog();
  const button = (label: string, Dialog: typeof Approve, request: Request) => (
    <Button
      variant="quiet"
      onClick={() => show((close) => <Dialog request={request} onClose={close} />)}
    >
      {label}
    </Button>
  );
  const actions = (request: Request) =>
    request.mayDecide ? (
      <>
        {button("Approve", Approve, request)}
        {button("Deny", Deny, request)}
      </>
    ) : (
      request.userId === me.id &&
      request.state === "PENDING" &&
      button("Withdraw", Withdraw, request)
    );
  return (
    <Page
      title="Requests"
      description="Ask for a role or a space. Its managers decide, and nobody decides their own."
      actions={
        <Button
          variant="primary"
          icon={Hand}
          onClick={() => show((close) => <Ask onClose={close} />)}
        >
          Ask for access
        </Button>
      }
    >
      <Checkbox
        label="Also show others' closed requests, of the last 90 days"
        checked={closedToo}
        onChange={setClosedToo}
      />
      <Loaded query={query}>
        {(requests) => (
          <Table
            label="Requests"
            rows={requests}
            rowKey={({ id }) => id}
            columns={[...COLUMNS, { heading: "Actions", actions: true, cell: actions }]}
            empty={
              <Empty icon={Hand} title="No requests">
                Your own show here, and those for the roles and spaces that you manage.
              </Empty>
            }
          />
        )}
      </Loaded>
      {dialog}
    </Page>
  );
}
