import { Eraser } from "lucide-react";
import { useState } from "react";
import { useSession } from "../session/context";
import { useSpaceWork } from "../spaces/space";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Checkbox, TextField } from "../ui/fields";
import { Notice } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { plural } from "../ui/text";
import { erase, type Plan, preview, type Scope, type Subject } from "./erasing";

const STATES: Record<Subject["state"], string> = {
  STORED: "Stored",
  IN_BIN: "In the bin",
  PURGED: "Purged",
  RENAMED: "Stays, without its former names",
  MOVED: "Moved, and stays there",
  DETACHED: "Detached",
  TYPED: "Only in the audit trail",
};

const COLUMNS: Column<Subject>[] = [
  {
    heading: "Name",
    cell: ({ name, folder, formerNames }) => (
      <div>
        <bdi>{folder ? `${name}/` : name}</bdi>
        {formerNames.map((former) => (
          <small key={former} className="block muted">
            was <bdi>{former}</bdi>
          </small>
        ))}
      </div>
    ),
  },
  { heading: "Owner", cell: ({ owner }) => <bdi>{owner}</bdi> },
  { heading: "State", cell: ({ state }) => STATES[state] },
  { heading: "Versions", cell: ({ versions }) => versions.toLocaleString() },
];

interface EraseProps {
  start?: Partial<Scope>;
  /** Called once it is erased, for a page that showed it. */
  onGone?: () => unknown;
}

export function EraseButton(props: EraseProps) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Eraser} onClick={() => setOpen(true)}>
        Erase
      </Button>
      {open && <EraseDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function EraseDialog({ start, onGone, onClose }: EraseProps & { onClose: () => void }) {
  const session = useSession();
  const work = useSpaceWork();
  const [scope, setScope] = useState({
    ...{ name: "", recursive: false, owner: "", allOwners: false },
    ...start,
  });
  const [plan, setPlan] = useState<Plan>();
  const change = (part: Partial<Scope>) => setScope({ ...scope, ...part });
  const choosesOwner = session.me.administrator && !scope.name.startsWith("/") && !start?.owner;
  if (plan) return <Confirmation plan={plan} onGone={onGone} onClose={onClose} />;
  return (
    <FormDialog
      title="Erase"
      submit="Preview"
      action={async () => setPlan(await preview(session, work, scope))}
      onDone={() => undefined}
      onClose={onClose}
    >
      <TextField
        label="Name"
        hint="An own file, or /SPACE/path. It takes all that has or had this name."
        required
        value={scope.name}
        onChange={(name) => change({ name })}
      />
      <Checkbox
        label="It is a folder"
        checked={scope.recursive}
        onChange={(recursive) => change({ recursive })}
      />
      {choosesOwner && (
        <Checkbox
          label="Take the files of every owner"
          checked={scope.allOwners}
          onChange={(allOwners) => change({ allOwners })}
        />
      )}
      {choosesOwner && !scope.allOwners && (
        <TextField
          label="Owner"
          hint="Needed only if several users have used this name."
          value={scope.owner}
          onChange={(owner) => change({ owner })}
        />
      )}
    </FormDialog>
  );
}

function Confirmation(props: { plan: Plan; onGone?: () => unknown; onClose: () => void }) {
  const { plan, onGone, onClose } = props;
  const { subjects, headers, partners, obstacles } = plan.preview;
  const session = useSession();
  const work = useSpaceWork();
  const [reason, setReason] = useState("");
  const action = async () => {
    await erase(session, plan, reason);
    // The worker's indexes have the names until they are read anew.
    await work((spaces) => spaces.close());
    await onGone?.();
    return "Erased. Its receipt is under “Erasure and holds”.";
  };
  return (
    <FormDialog
      title="Erase for good?"
      submit="Erase for good"
      wide
      danger
      ready={obstacles.length === 0}
      action={action}
      onClose={onClose}
    >
      <Table
        label="To be erased"
        rows={subjects}
        rowKey={({ id, name }) => id + name}
        columns={COLUMNS}
      />
      {obstacles.map((obstacle) => (
        <Notice key={obstacle} tone="warning">
          {obstacle}
        </Notice>
      ))}
      <p>
        Every version is deleted, the saved copies of {plural(headers, "header")} stop opening, and
        the names leave the audit trail
        {partners.length > 0 && ` here and at ${partners.join(", ")}`}. This cannot be undone.
      </p>
      {session.me.administrator && (
        <p>The reasons of requests and emergencies that quote one of these names go too.</p>
      )}
      <TextField
        label="Reason"
        hint="The audit trail keeps it, so give a case's number and no name."
        required
        maxLength={500}
        value={reason}
        onChange={setReason}
      />
    </FormDialog>
  );
}
