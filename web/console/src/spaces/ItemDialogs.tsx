import { useState } from "react";
import type { SpaceItem } from "../engine/spaces/types";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { quote } from "../ui/text";
import { describe, type Place } from "./parts";
import { type Space, useSpaceWork } from "./space";

interface InSpace {
  space: Space;
  onClose: () => void;
}

export function NewFolderDialog({ space, folder, onClose }: InSpace & { folder: Place }) {
  const work = useSpaceWork();
  const [name, setName] = useState("");
  const make = async () => {
    const made = await work((spaces) => spaces.mkdir(space, folder.id, name.trim()));
    return `Made the folder ${quote(made.name)}.`;
  };
  return (
    <FormDialog title="New folder" submit="Create" action={make} onClose={onClose}>
      <TextField label="Name" required value={name} onChange={setName} />
    </FormDialog>
  );
}

export function RenameDialog({ space, item, onClose }: InSpace & { item: SpaceItem }) {
  const work = useSpaceWork();
  const [name, setName] = useState(item.name);
  const rename = async () => {
    const renamed = await work((spaces) => spaces.rename(space, item, name.trim()));
    return `Renamed to ${quote(renamed.name)}.`;
  };
  const ending = item.folder ? -1 : item.name.lastIndexOf(".");
  return (
    <FormDialog
      title={`Rename ${quote(item.name)}`}
      submit="Rename"
      ready={name.trim() !== item.name}
      action={rename}
      onClose={onClose}
    >
      <TextField
        label="Name"
        required
        value={name}
        onChange={setName}
        onFocus={({ target }) => {
          if (name === item.name) target.setSelectionRange(0, ending > 0 ? ending : name.length);
        }}
      />
    </FormDialog>
  );
}

export function DeleteDialog(props: InSpace & { items: SpaceItem[]; onGone: () => void }) {
  const { space, items, onGone, onClose } = props;
  const work = useSpaceWork();
  const remove = async () => {
    await work((spaces) => spaces.remove(space, items)).finally(onGone);
    return `Moved ${describe(items)} to the bin.`;
  };
  return (
    <FormDialog
      title={`Delete ${describe(items)}?`}
      submit="Move to the bin"
      action={remove}
      onClose={onClose}
    >
      <p>
        {items.length === 1 ? "It goes" : "They go"} to the space&apos;s bin for everyone, with all
        that a folder holds. Any editor can restore from there for a while.
      </p>
    </FormDialog>
  );
}
