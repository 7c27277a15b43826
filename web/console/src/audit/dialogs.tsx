import { Download } from "lucide-react";
import { useState } from "react";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { FileField, Select } from "../ui/choices";
import { Dialog, FormDialog } from "../ui/Dialog";
import { Checkbox } from "../ui/fields";
import { save } from "../ui/save";
import { Notice } from "../ui/states";
import { plural } from "../ui/text";
import { Time } from "../ui/Time";
import { exported, type Format } from "./exporting";
import { NamedTrail, withPath } from "./in-spaces";
import type { AuditRecord, Filter } from "./trail";
import { parseCheckpoints, verifyTrail, type Checkpoints, type Verification } from "./verify";

export function ExportDialog(props: { filter: Filter; paths: boolean; onClose: () => void }) {
  const { filter, paths, onClose } = props;
  const session = useSession();
  const [format, setFormat] = useState<Format>("csv");
  // JSON Lines keeps each record as it was hashed.
  async function* records() {
    for await (const named of new NamedTrail(session, paths).records(filter, false)) {
      yield format === "csv" ? withPath(named) : named.record;
    }
  }
  const download = async (closed: AbortSignal) => {
    const { file, count } = await exported(records(), format, closed);
    closed.throwIfAborted();
    save(`audit.${format}`, file);
    return `Exported ${plural(count, "record")}.`;
  };
  return (
    <FormDialog
      title="Export the audit trail"
      submit="Download"
      cancellable
      action={download}
      onClose={onClose}
    >
      <Select
        label="Format"
        hint="Every record that fits the filters, oldest first, with its time in UTC."
        options={{ csv: "CSV, for a spreadsheet", jsonl: "JSON Lines, for a program" }}
        value={format}
        onChange={setFormat}
      />
    </FormDialog>
  );
}

export function VerifyDialog({ onClose }: { onClose: () => void }) {
  const { api, organisation } = useSession();
  const place = `roleseal.checkpoints ${organisation.id}`;
  const [kept] = useState(() => localStorage.getItem(place));
  const [useKept, setUseKept] = useState(true);
  const [file, setFile] = useState<File>();
  const [checked, setChecked] = useState(0);
  const [outcome, setOutcome] = useState<Outcome>();
  const keep = (latest: Checkpoints) => localStorage.setItem(place, JSON.stringify(latest));
  const verify = async (closed: AbortSignal) => {
    const text = file ? await file.text() : useKept ? kept : null;
    const earlier = text === null ? undefined : parseCheckpoints(text);
    let count = 0;
    const onRecord = () => {
      closed.throwIfAborted();
      if (++count % 500 === 0) setChecked(count);
    };
    const found = await verifyTrail(api, organisation.id, earlier, { onRecord }).finally(() =>
      setChecked(0),
    );
    closed.throwIfAborted();
    setOutcome({ ...found, compared: earlier !== undefined });
    if (found.losses.length === 0) keep(found.latest);
  };
  if (outcome) {
    return outcome.losses.length === 0 ? (
      <Intact {...outcome} onClose={onClose} />
    ) : (
      <Restored
        losses={outcome.losses}
        accept={() => {
          keep(outcome.latest);
          saveCheckpoints(outcome.latest);
        }}
        onClose={onClose}
      />
    );
  }
  return (
    <FormDialog
      title="Verify the audit trail"
      submit="Verify now"
      cancellable
      action={verify}
      onDone={() => undefined}
      onClose={onClose}
    >
      <p>
        This browser hashes every record again, and checks each checkpoint against your
        organisation's key. That finds any record that was changed, removed or moved.
      </p>
      <FileField
        label="Earlier checkpoints"
        hint="A file that an earlier verification saved, if you have one. It also shows a trail that was cut off together with its checkpoints."
        accept=".json"
        onChange={setFile}
      />
      {kept !== null && !file && (
        <Checkbox
          label="Compare with this browser's last verification"
          checked={useKept}
          onChange={setUseKept}
        />
      )}
      {checked > 0 && <p className="muted">{plural(checked, "record")} checked…</p>}
    </FormDialog>
  );
}

const saveCheckpoints = (latest: Checkpoints) =>
  save("checkpoints.json", `${JSON.stringify(latest)}\n`);

interface Outcome extends Verification {
  compared: boolean;
}

function Intact(props: Outcome & { onClose: () => void }) {
  const { latest, erasures, prunings, onClose } = props;
  const compared = props.compared && !prunings.some(({ hidesSaved }) => hidesSaved);
  return (
    <Dialog title="The audit trail is intact" onClose={onClose}>
      <div className="stack">
        <Notice tone="good">
          It is signed through record {latest.authority.number} at the authority and record{" "}
          {latest.gateway.number} at the gateway
          {compared && ", and continues the earlier checkpoints"}.
        </Notice>
        {erasures.map(({ record: { side, number, time, event }, blanked }) => (
          <Notice key={`${side} ${number}`}>
            An erasure by <bdi>{event.actor.name}</bdi> on <Time at={time} /> took names out of{" "}
            {blanked} of the {side.toLowerCase()}'s records: <bdi>{event.detail}</bdi>
          </Notice>
        ))}
        {prunings.map(({ side, through, hidesSaved }) => (
          <Notice key={side} tone={hidesSaved ? "warning" : undefined}>
            The {side.toLowerCase()}'s records through {through} are pruned
            {hidesSaved && ", and the earlier checkpoint lies among them"}. The command{" "}
            <code>roleseal audit verify --archive</code> checks that their archives join on.
          </Notice>
        ))}
        <p>
          Keep today's checkpoints away from the servers, and give them to the next verification.
        </p>
        <div className="buttons">
          <Button icon={Download} onClick={() => saveCheckpoints(latest)}>
            Save checkpoints
          </Button>
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

function Restored(props: { losses: AuditRecord[]; accept: () => void; onClose: () => void }) {
  return (
    <FormDialog
      danger
      title="Signed records were lost in a restore"
      submit="Accept, and save checkpoints"
      action={() => Promise.resolve().then(props.accept)}
      onClose={props.onClose}
    >
      {props.losses.map(({ side, number, time }) => (
        <Notice key={`${side} ${number}`} tone="bad">
          The {side.toLowerCase()} was put back to an earlier state on <Time at={time} />, at record{" "}
          {number}.
        </Notice>
      ))}
      <p>
        The rest of the trail verifies. A restore can hide what someone did, so accept it only if
        the operator confirms it.
      </p>
    </FormDialog>
  );
}
