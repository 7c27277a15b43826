import "./audit.css";
import { Archive, Download, FileCheck, ShieldCheck } from "lucide-react";
import { useState } from "react";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { Select } from "../ui/choices";
import { endOf, isDate, startOf } from "../ui/days";
import { TextField } from "../ui/fields";
import { Page } from "../ui/Page";
import { useDialog } from "../ui/useDialog";
import { useParam } from "../ui/useParam";
import { useSettled } from "../ui/useSettled";
import { ArchiveDialog, CheckArchiveDialog } from "./ArchiveDialogs";
import { ExportDialog, VerifyDialog } from "./dialogs";
import { isInSpace } from "./in-spaces";
import { KINDS } from "./kinds";
import { Records } from "./Records";
import type { Filter } from "./trail";

const EVENTS: Record<string, string> = {
  "": "Any",
  ...Object.fromEntries(Object.entries(KINDS).map(([kind, { words }]) => [kind, words])),
  open: "Open, also by a partner's reader",
  translation: "Translation: open by a partner's reader",
};

export function AuditPage() {
  const { timeZone } = useSession().settings;
  const [dialog, show] = useDialog();
  const [user, setPerson] = useParam("user");
  const [actor, setActor] = useParam("actor");
  const [kind, setKind] = useParam("kind");
  const [file, setFile] = useParam("file");
  const [role, setRole] = useParam("role");
  const [from, setFrom] = useParam("from");
  const [through, setThrough] = useParam("through");
  const filter: Filter = {
    user: user.trim() || undefined,
    actor: actor.trim() || undefined,
    kind: kind === "" ? undefined : [kind],
    file: file.trim() || undefined,
    role: role.trim() || undefined,
    since: isDate(from) ? startOf(from, timeZone) : undefined,
    until: isDate(through) ? endOf(through, timeZone) : undefined,
  };
  const settled = useSettled(JSON.stringify(filter));
  const [asked, setAsked] = useState(false);
  const pathsFor = ({ file }: Filter) => asked || isInSpace(file);
  const shown = JSON.parse(settled) as Filter;
  return (
    <Page
      title="Audit trail"
      description={`What the authority and the gateway did or refused, newest first. Days and times are in the time zone ${timeZone}.`}
      actions={
        <>
          <Button
            icon={Download}
            onClick={() =>
              show((close) => (
                <ExportDialog filter={filter} paths={pathsFor(filter)} onClose={close} />
              ))
            }
          >
            Export
          </Button>
          <Button icon={Archive} onClick={() => show((close) => <ArchiveDialog onClose={close} />)}>
            Archive
          </Button>
          <Button
            icon={FileCheck}
            onClick={() => show((close) => <CheckArchiveDialog onClose={close} />)}
          >
            Check an archive
          </Button>
          <Button
            variant="primary"
            icon={ShieldCheck}
            onClick={() => show((close) => <VerifyDialog onClose={close} />)}
          >
            Verify
          </Button>
        </>
      }
    >
      <div className="filters" role="search">
        <TextField
          label="Person"
          placeholder="Did it, or had it done"
          value={user}
          onChange={setPerson}
        />
        <TextField
          label="Done by"
          placeholder="Whole user name"
          value={actor}
          onChange={setActor}
        />
        <Select label="Event" options={EVENTS} value={kind} onChange={setKind} />
        <TextField label="File" placeholder="Name, id or /SPACE" value={file} onChange={setFile} />
        <TextField label="Role" placeholder="Whole name" value={role} onChange={setRole} />
        <TextField label="From" type="date" value={from} onChange={setFrom} />
        <TextField label="Through" type="date" value={through} onChange={setThrough} />
      </div>
      <Records
        key={settled}
        filter={shown}
        paths={pathsFor(shown)}
        onPaths={() => setAsked(true)}
      />
      {dialog}
    </Page>
  );
}
