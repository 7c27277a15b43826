import { useId, useState } from "react";
import type { SpaceItem } from "../engine/spaces/types";
import { FormDialog } from "../ui/Dialog";
import { Checkbox } from "../ui/fields";
import { Names } from "../ui/Names";
import { Failure, Notice } from "../ui/states";
import { FolderPicker, useFolderChoice } from "./FolderPicker";
import { moveAll, takenIn } from "./moving";
import { describe } from "./parts";
import { type Space, useInSpace, useSpaceWork } from "./space";

interface MoveProps {
  space: Space;
  items: SpaceItem[];
  /** The folder that is open at first, if not the items' own. */
  start?: string;
  onGone: () => void;
  onClose: () => void;
}

export function MoveDialog({ space, items, start, onGone, onClose }: MoveProps) {
  const work = useSpaceWork();
  const choice = useFolderChoice(space, start ?? items[0]?.parentId ?? space.id);
  const { folder, at } = choice;
  const [keepsBothIn, setKeepsBothIn] = useState<string>();
  const { data: taken, error } = useInSpace(space, ["taken", useId(), at.id], (spaces) =>
    takenIn(spaces, space, items, at.id),
  );
  const elsewhere = items.some(({ parentId }) => parentId !== at.id);
  const settled = taken !== undefined && (taken.length === 0 || keepsBothIn === at.id);
  const move = async () =>
    folder && work((spaces) => moveAll(spaces, space, items, folder, taken)).finally(onGone);
  return (
    <FormDialog
      title={`Move ${describe(items)}`}
      submit="Move here"
      ready={folder !== undefined && elsewhere && settled}
      action={move}
      onClose={onClose}
    >
      <FolderPicker choice={choice} without={items} />
      {folder && error && <Failure error={error} />}
      {taken && taken.length > 0 && (
        <Notice tone="warning">
          <div className="stack tight">
            <p>This folder has {taken.length === 1 ? "this name" : "these names"} already:</p>
            <Names label="Taken names" names={taken.slice(0, 1000).map(({ name }) => name)} />
            <Checkbox
              label="Keep both, and add a number to what is moved"
              checked={keepsBothIn === at.id}
              onChange={(on) => setKeepsBothIn(on ? at.id : undefined)}
            />
          </div>
        </Notice>
      )}
    </FormDialog>
  );
}
