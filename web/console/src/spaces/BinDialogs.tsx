import { useState } from "react";
import { messageOf } from "../api/problem";
import type { SpaceItem } from "../engine/spaces/types";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Notice } from "../ui/states";
import { quote } from "../ui/text";
import { FolderPicker, useFolderChoice } from "./FolderPicker";
import { numbered } from "../files/free-names";
import { describe } from "./parts";
import { type Space, useSpaceWork } from "./space";
import { idOf } from "./useItems";

interface BinProps {
  space: Space;
  items: SpaceItem[];
  onClose: () => void;
}

/** For what cannot go back where it was, as its name has been taken since. */
export function RestoreDialog({ space, items, why, onClose }: BinProps & { why: unknown }) {
  const work = useSpaceWork();
  const [only] = items.length === 1 ? items : [];
  const choice = useFolderChoice(space, only?.parentId ?? space.id);
  const { folder } = choice;
  const [name, setName] = useState(only && numbered(only.name, 2));
  const restore = async () => {
    if (!folder) return undefined;
    await work((spaces) =>
      spaces.restore(space, items, { folderId: folder.id, name: name?.trim() }),
    );
    return `Restored ${name === undefined ? describe(items) : quote(name)} to ${quote(folder.name)}.`;
  };
  return (
    <FormDialog
      title={`Restore ${describe(items)}`}
      submit="Restore here"
      ready={folder !== undefined}
      action={restore}
      onClose={onClose}
    >
      <Notice tone="warning">{messageOf(why)}</Notice>
      {name !== undefined && <TextField label="Name" required value={name} onChange={setName} />}
      <FolderPicker choice={choice} />
    </FormDialog>
  );
}

export function PurgeDialog({ space, items, onGone, onClose }: BinProps & { onGone: () => void }) {
  const work = useSpaceWork();
  const purge = async () => {
    await work((spaces) => spaces.purge(space, items.map(idOf))).finally(onGone);
    return `Deleted ${describe(items)} for good.`;
  };
  return (
    <FormDialog
      title={`Delete ${describe(items)} for good?`}
      submit="Delete for good"
      danger
      action={purge}
      onClose={onClose}
    >
      <p>
        Every version is deleted from the store, with all that a folder holds. This cannot be
        undone.
      </p>
    </FormDialog>
  );
}
