import { BellOff } from "lucide-react";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { Page } from "../ui/Page";
import { Badge, Empty, Failure, Loaded, type Tone } from "../ui/states";
import { Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { useAction } from "../ui/useAction";
import { useNotices } from "./queries";

type Notice = Schemas["Notice"];

const KINDS: Record<Notice["kind"], { words: string; tone?: Tone; clears?: boolean }> = {
  EMERGENCY: { words: "Emergency", tone: "bad" },
  REQUEST: { words: "Request", tone: "accent" },
  DEVICE: { words: "New device", tone: "accent" },
  ANSWER: { words: "Answer", clears: true },
  ENDING: { words: "Ends soon", tone: "warning", clears: true },
};

export function NoticesPage() {
  const { api } = useSession();
  const query = useNotices();
  const latest = (query.data ?? [])
    .filter(({ kind }) => KINDS[kind].clears)
    .map(({ time }) => time)
    .sort((a, b) => Date.parse(b) - Date.parse(a))[0];
  const clear = useAction((through: string) =>
    api.authority.PUT("/api/v1/authority/notices/cleared", { body: { through } }),
  );
  return (
    <Page
      title="Notices"
      description="What waits for you stays here until someone has dealt with it."
      actions={
        latest && (
          <Button busy={clear.isPending} onClick={() => clear.mutate(latest)}>
            Clear answers and ends
          </Button>
        )
      }
    >
      {clear.error && <Failure error={clear.error} />}
      <Loaded query={query}>
        {(notices) => (
          <Table
            label="Notices"
            rows={notices}
            rowKey={({ kind, time, userId, text }) => `${kind} ${time} ${userId} ${text}`}
            empty={
              <Empty icon={BellOff} title="Nothing waits for you">
                Requests, emergency access, new devices and grants that end soon show here.
              </Empty>
            }
            columns={[
              { heading: "Notice", cell: ({ text }) => text },
              {
                heading: "Kind",
                cell: ({ kind }) => <Badge tone={KINDS[kind].tone}>{KINDS[kind].words}</Badge>,
              },
              { heading: "Since", cell: ({ time }) => <Time at={time} /> },
              { heading: "Actions", actions: true, cell: (notice) => <Next notice={notice} /> },
            ]}
          />
        )}
      </Loaded>
    </Page>
  );
}

function Next({ notice }: { notice: Notice }) {
  const own = notice.userId === useSession().me.id;
  const steps: Record<Notice["kind"], [string, string] | undefined> = {
    EMERGENCY: ["Review", "/emergency"],
    REQUEST: ["Decide", "/requests"],
    DEVICE: ["See devices", own ? "/my-devices" : "/devices"],
    ANSWER: ["See requests", "/requests"],
    ENDING: own ? ["Ask for longer", "/requests"] : undefined,
  };
  const step = steps[notice.kind];
  return (
    step && (
      <Link className="button quiet" to={step[1]}>
        {step[0]}
      </Link>
    )
  );
}
