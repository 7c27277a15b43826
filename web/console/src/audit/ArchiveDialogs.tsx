import { useState } from "react";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { FileField } from "../ui/choices";
import { endOf, isDate } from "../ui/days";
import { Dialog, FormDialog } from "../ui/Dialog";
import { Checkbox, TextField } from "../ui/fields";
import { save } from "../ui/save";
import { Notice } from "../ui/states";
import { contentsOf, makeArchive, prune, verifyArchive, type Part } from "./archive";

export function ArchiveDialog({ onClose }: { onClose: () => void }) {
  const { api, organisation, settings } = useSession();
  const [through, setThrough] = useState("");
  const [names, setNames] = useState(false);
  const download = async (closed: AbortSignal) => {
    const until = isDate(through) ? endOf(through, settings.timeZone) : undefined;
    const { file, parts } = await makeArchive(api, organisation.id, { until, names }, closed);
    closed.throwIfAborted();
    save("audit-archive.jsonl", file);
    return `Archived ${contentsOf(parts)}.`;
  };
  return (
    <FormDialog
      title="Archive the audit trail"
      submit="Download"
      ready={through === "" || isDate(through)}
      cancellable
      action={download}
      onClose={onClose}
    >
      <p>
        This browser verifies the trail, and saves its oldest records in a file that verifies with
        no server. Nothing is deleted.
      </p>
      <TextField
        label="Through"
        hint="The archive ends at the last checkpoint of this day. Without one, it ends now."
        type="date"
        value={through}
        onChange={setThrough}
      />
      <Checkbox
        label="Keep files' names"
        hint="No later erasure can take a name out of an archive."
        checked={names}
        onChange={setNames}
      />
    </FormDialog>
  );
}

/** Pruning starts from the saved file, so that it never deletes what a download has lost. */
export function CheckArchiveDialog({ onClose }: { onClose: () => void }) {
  const { api, organisation, me } = useSession();
  const [file, setFile] = useState<File>();
  const [parts, setParts] = useState<Part[]>();
  if (!parts) {
    return (
      <FormDialog
        key="choose"
        title="Check an archive"
        submit="Check"
        ready={file !== undefined}
        cancellable
        action={async () => setParts(file && (await verifyArchive(file, organisation.id)))}
        onDone={() => undefined}
        onClose={onClose}
      >
        <FileField
          label="Archive"
          hint="It stays in this browser. An administrator can then prune its records."
          accept=".jsonl"
          onChange={setFile}
        />
      </FormDialog>
    );
  }
  const intact = <Notice tone="good">It holds {contentsOf(parts)}.</Notice>;
  return me.administrator ? (
    <FormDialog
      key="prune"
      danger
      title="The archive is intact"
      submit="Prune these records"
      action={() => prune(api, organisation.id, parts).then(() => `Pruned ${contentsOf(parts)}.`)}
      onClose={onClose}
    >
      {intact}
      <p>Pruning deletes them from the servers for good. This file is then their only copy.</p>
    </FormDialog>
  ) : (
    <Dialog title="The archive is intact" onClose={onClose}>
      <div className="stack">
        {intact}
        <div className="buttons">
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
