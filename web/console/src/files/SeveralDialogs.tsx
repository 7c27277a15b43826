import { useState } from "react";
import { checkFileName } from "../crypto/names";
import { useSession } from "../session/context";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Loaded } from "../ui/states";
import { AccessFields, useChoices } from "./AccessFields";
import { accessOf, draftOf, isReady } from "./draft";
import { baseName, folderOf, within } from "./paths";
import { describeAll, type Picked, wholeNameOf } from "./picked";
import { moveAll, removeAll, renameAll, shareAll } from "./runs";

export interface SeveralProps {
  picked: Picked[];
  onBegun: () => void;
  onClose: () => void;
}

/** The work goes on as a transfer, so the dialog has nothing to wait for. */
const beginning = (begin: () => void, onBegun: () => void) => () => {
  begin();
  onBegun();
  return Promise.resolve();
};

export function DeleteSeveralDialog({ picked, onBegun, onClose }: SeveralProps) {
  const session = useSession();
  return (
    <FormDialog
      title={`Delete ${describeAll(picked)}?`}
      submit="Move to the bin"
      action={beginning(() => removeAll(session, picked), onBegun)}
      onClose={onClose}
    >
      <p>
        Your own files among them go to the bin with all their versions, and can be restored from
        there for a while. Other owners&apos; files stay.
      </p>
    </FormDialog>
  );
}

/** One folder gets a new name. Anything else goes into a folder, and keeps its own. */
export function MoveSeveralDialog({ picked, onBegun, onClose }: SeveralProps) {
  const session = useSession();
  const [first = ""] = picked;
  const folder = picked.length === 1 && typeof first === "string" ? first : undefined;
  const [text, setText] = useState(folder ?? folderOf(wholeNameOf(first)));
  const move = () => {
    checkFileName(within(text, "…"));
    if (folder === undefined) moveAll(session, picked, text);
    else
      renameAll(session, picked, (name) => within(text, name.slice(baseName(folder).length + 1)));
  };
  return (
    <FormDialog
      title={`${folder === undefined ? "Move" : "Rename or move"} ${describeAll(picked)}`}
      submit="Move"
      ready={text.trim() !== folder}
      action={beginning(move, onBegun)}
      onClose={onClose}
    >
      <TextField
        label={folder === undefined ? "To the folder" : "Name"}
        hint={`Slashes make folders: trials/2031.${folder === undefined ? " Empty is the top." : ""}`}
        required={folder !== undefined}
        value={text}
        onChange={setText}
      />
      <p className="muted">Only your own files move, and none replaces another.</p>
    </FormDialog>
  );
}

export function ShareSeveralDialog({ picked, onBegun, onClose }: SeveralProps) {
  const session = useSession();
  const choices = useChoices();
  const [draft, setDraft] = useState(draftOf(undefined, session.settings.timeZone));
  const share = () => {
    if (!choices.data) return;
    const { policy, expires } = accessOf(choices.data, draft);
    shareAll(session, picked, { policy, expires: expires ?? "kept" });
  };
  return (
    <FormDialog
      title={`Share ${describeAll(picked)} again`}
      submit="Share again"
      ready={isReady(choices.data, draft)}
      action={beginning(share, onBegun)}
      onClose={onClose}
    >
      <p className="muted">
        These roles replace those of every version of your own files among them, and sealed copies
        that were saved stop opening. Each keeps its expiry, unless you give one. Files that were
        recalled or have expired are left out.
      </p>
      <Loaded query={choices}>
        {(loaded) => <AccessFields choices={loaded} draft={draft} onChange={setDraft} />}
      </Loaded>
    </FormDialog>
  );
}
