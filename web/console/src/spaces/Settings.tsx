import { Archive, ArchiveRestore, Pencil } from "lucide-react";
import { useState } from "react";
import { Retention } from "../erasure/Retention";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Card } from "../ui/Page";
import { quote } from "../ui/text";
import { useDialog } from "../ui/useDialog";
import { paramsOf, useDetails } from "./details";
import type { Space } from "./space";
import { UsageLine } from "./Usage";

const GB = 1e9;

interface SettingProps {
  space: Space;
  onClose: () => void;
}

export function Settings({ space }: { space: Space }) {
  const { me } = useSession();
  const [dialog, show] = useDialog();
  const details = useDetails(space).data;
  const rename = () => show((close) => <RenameDialog space={space} onClose={close} />);
  const archive = () => show((close) => <ArchiveDialog space={space} onClose={close} />);
  const setQuota = () =>
    show((close) => <QuotaDialog space={space} quota={details?.quota} onClose={close} />);
  return (
    <>
      <Card
        title="Name"
        description="Links and bookmarks outlast a new name. Scripts that use the old one do not."
        actions={
          <Button icon={Pencil} onClick={rename}>
            Rename
          </Button>
        }
      />
      <Card
        title="Room"
        description="Administrators set the quota. Emptying the bin and deleting old versions free room."
        actions={me.administrator && details && <Button onClick={setQuota}>Set the quota</Button>}
      >
        <UsageLine space={space} />
      </Card>
      <Retention space={space} />
      <Card
        title="Archiving"
        description="An archived space keeps its files and its readers, and nobody changes a file in it."
        actions={
          <Button icon={space.archived ? ArchiveRestore : Archive} onClick={archive}>
            {space.archived ? "Take out of the archive" : "Archive"}
          </Button>
        }
      />
      {dialog}
    </>
  );
}

function RenameDialog({ space, onClose }: SettingProps) {
  const { authority } = useSession().api;
  const [name, setName] = useState(space.name);
  const rename = async () => {
    const request = { params: paramsOf(space), body: { name } };
    await authority.PUT("/api/v1/authority/spaces/{space}/name", request);
    return `Renamed the space to ${quote(name.trim())}.`;
  };
  return (
    <FormDialog
      title="Rename the space"
      submit="Rename"
      ready={name.trim() !== space.name}
      action={rename}
      onClose={onClose}
    >
      <TextField label="Name" required value={name} onChange={setName} />
    </FormDialog>
  );
}

function ArchiveDialog({ space, onClose }: SettingProps) {
  const { authority } = useSession().api;
  const archived = !space.archived;
  const name = quote(space.name);
  const change = async () => {
    const request = { params: paramsOf(space), body: { archived } };
    await authority.PUT("/api/v1/authority/spaces/{space}/archived", request);
    return archived ? `Archived ${name}.` : `${name} can be changed again.`;
  };
  return (
    <FormDialog
      title={archived ? `Archive ${name}?` : `Take ${name} out of the archive?`}
      submit={archived ? "Archive" : "Take it out"}
      action={change}
      onClose={onClose}
    >
      <p>
        {archived
          ? "It can then only be read, until a manager takes it out of the archive."
          : "Its editors can then change it again."}
      </p>
    </FormDialog>
  );
}

function QuotaDialog({ space, quota, onClose }: SettingProps & { quota?: number }) {
  const { authority } = useSession().api;
  const [text, setText] = useState(quota === undefined ? "" : String(quota / GB));
  const save = async () => {
    const bytes = text === "" ? undefined : Math.round(Number(text) * GB);
    const request = { params: paramsOf(space), body: { bytes } };
    await authority.PUT("/api/v1/authority/spaces/{space}/quota", request);
    return `Set the quota of ${quote(space.name)}.`;
  };
  return (
    <FormDialog title="Set the quota" submit="Save" action={save} onClose={onClose}>
      <TextField
        label="Quota, in GB"
        hint="Leave it empty for the server's own setting."
        type="number"
        min={0}
        max={1e6}
        step="any"
        value={text}
        onChange={setText}
      />
    </FormDialog>
  );
}
