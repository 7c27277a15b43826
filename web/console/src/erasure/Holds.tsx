import { Lock } from "lucide-react";
import { useState } from "react";
import { all, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { useLoad } from "../api/queries";
import { type Session, useSession } from "../session/context";
import { useSpaceWork, type Work } from "../spaces/space";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Card } from "../ui/Page";
import { Empty, Loaded } from "../ui/states";
import { Table } from "../ui/Table";
import { quote } from "../ui/text";
import { Time } from "../ui/Time";
import { useDialog } from "../ui/useDialog";
import { pathsOf, placeOf } from "./erasing";

type Hold = Schemas["HoldInfo"];

export function Holds() {
  const { me } = useSession();
  const work = useSpaceWork();
  const [dialog, show] = useDialog();
  const holds = useLoad(["holds"], async (api) => {
    const listed = await all((after) =>
      api.gateway.GET("/api/v1/gateway/holds", { params: { query: { after } } }),
    );
    const paths = await pathsOf(
      work,
      listed.map(({ spaceId, targetId }) => ({ spaceId, id: targetId })),
    );
    return listed
      .map((hold) => ({ ...hold, name: paths.get(hold.targetId ?? "") ?? hold.name }))
      .sort((a, b) => a.name.localeCompare(b.name));
  });
  const lift = (hold: Hold) =>
    (me.administrator || hold.by.id === me.id) && (
      <Button
        variant="quiet"
        aria-label={`Lift the hold on ${hold.name}`}
        onClick={() => show((close) => <LiftDialog hold={hold} onClose={close} />)}
      >
        Lift
      </Button>
    );
  return (
    <Card
      title="Holds"
      description="Nobody can purge, prune or erase what is held. Administrators hold anything, and managers what is in their spaces."
      actions={<HoldButton />}
    >
      <Loaded query={holds}>
        {(rows) => (
          <Table
            label="Holds"
            rows={rows}
            rowKey={({ id }) => id}
            empty={<Empty icon={Lock} title="No hold that you may see" />}
            columns={[
              { heading: "Name", cell: ({ name }) => <bdi>{name}</bdi> },
              { heading: "Placed", cell: ({ placed }) => <Time at={placed} /> },
              { heading: "By", cell: ({ by }) => <bdi>{by.name}</bdi> },
              { heading: "Reason", cell: ({ reason }) => <bdi>{reason}</bdi> },
              { heading: "Actions", actions: true, cell: lift },
            ]}
          />
        )}
      </Loaded>
      {dialog}
    </Card>
  );
}

export function HoldButton({ name = "" }: { name?: string }) {
  const [dialog, show] = useDialog();
  return (
    <>
      <Button
        icon={Lock}
        onClick={() => show((close) => <HoldDialog start={name} onClose={close} />)}
      >
        Hold
      </Button>
      {dialog}
    </>
  );
}

function HoldDialog({ start, onClose }: { start: string; onClose: () => void }) {
  const session = useSession();
  const work = useSpaceWork();
  const [name, setName] = useState(start);
  const [reason, setReason] = useState("");
  const place = async () => {
    const target = name.startsWith("/") ? await inSpace(session, work, name) : { name };
    await session.api.gateway.POST("/api/v1/gateway/holds", { body: { ...target, reason } });
    return `${quote(name)} is held.`;
  };
  return (
    <FormDialog title="Place a hold" submit="Place the hold" action={place} onClose={onClose}>
      <TextField
        label="Name"
        hint="An own file or folder, whoever owns it; or /SPACE, or a path in it."
        required
        value={name}
        onChange={setName}
      />
      <TextField label="Reason" required maxLength={500} value={reason} onChange={setReason} />
    </FormDialog>
  );
}

/** What is at the path now, or else the one entry that was. */
async function inSpace(session: Session, work: Work, name: string) {
  const { space, items } = await placeOf(session, work, name);
  const [first] = items;
  if (!first) return { spaceId: space.id };
  const [present] = await work((spaces) => spaces.find(space, space.id, [first.path]));
  if (!present && items.length > 1) {
    throw new Fault(
      "invalid",
      "Several removed entries had this path: hold the folder above them.",
    );
  }
  return { spaceId: space.id, entryId: (present ?? first).id };
}

function LiftDialog({ hold, onClose }: { hold: Hold; onClose: () => void }) {
  const { gateway } = useSession().api;
  const name = quote(hold.name);
  const lift = async () => {
    await gateway.DELETE("/api/v1/gateway/holds/{id}", { params: { path: { id: hold.id } } });
    return `Lifted the hold on ${name}.`;
  };
  return (
    <FormDialog
      title={`Lift the hold on ${name}?`}
      submit="Lift the hold"
      danger
      action={lift}
      onClose={onClose}
    >
      <p>
        It can then be purged and erased. What has had its time in the bin is purged within a day.
      </p>
    </FormDialog>
  );
}
