import { useState } from "react";
import type { SetAside } from "../engine/spaces/types";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Failure, Notice } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { plural } from "../ui/text";
import { useAction } from "../ui/useAction";
import { type Space, useInSpace, useSpaceWork } from "./space";

/** Says that the listing is not whole, while entries fail this browser's checks. */
export function SetAsideNotice({ space }: { space: Space }) {
  const { data = [] } = useInSpace(space, ["set aside"], (spaces) => spaces.setAside(space));
  if (data.length === 0) return null;
  return <Warning space={space} entries={data} />;
}

function Warning(props: { space: Space; entries: SetAside[] }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Notice tone="warning" action={<Button onClick={() => setOpen(true)}>See why</Button>}>
        {plural(props.entries.length, "entry is", "entries are")} set aside, and missing from what
        you see here.
      </Notice>
      {open && <SetAsideDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function SetAsideDialog(props: { space: Space; entries: SetAside[]; onClose: () => void }) {
  const { space, entries, onClose } = props;
  const work = useSpaceWork();
  const remove = useAction(async (id: string) => {
    await work((spaces) => spaces.removeSetAside(space, id));
    return "Moved it to the bin, under its id.";
  });
  const columns: Column<SetAside>[] = [
    { heading: "Entry", cell: ({ id }) => <code>{id}</code> },
    { heading: "Why", cell: ({ why }) => why },
    {
      heading: "Actions",
      actions: true,
      cell: ({ id }) =>
        space.edits && (
          <Button variant="quiet" aria-label={`Delete ${id}`} onClick={() => remove.mutate(id)}>
            Delete
          </Button>
        ),
    },
  ];
  return (
    <Dialog title="Entries that are set aside" wide onClose={onClose}>
      <div className="stack">
        <p className="muted">
          These did not pass this browser&apos;s checks, so tell an administrator. If the gateway
          was restored from a backup, use “Forget seen versions” under “My devices”.
        </p>
        {remove.error && <Failure error={remove.error} />}
        <Table label="Set aside" rows={entries} rowKey={({ id }) => id} columns={columns} />
      </div>
    </Dialog>
  );
}
