import { Download, FolderInput, Library, Share2, Trash2 } from "lucide-react";
import type { ComponentType } from "react";
import { useSession } from "../session/context";
import { MoveInDialog } from "../spaces/MoveInDialog";
import { download } from "../transfers/jobs";
import { Button } from "../ui/Button";
import { SelectionBar } from "../ui/SelectionBar";
import { useDialog } from "../ui/useDialog";
import type { Selection } from "../ui/useSelection";
import type { Picked } from "./picked";
import { downloadAll } from "./runs";
import {
  DeleteSeveralDialog,
  MoveSeveralDialog,
  type SeveralProps,
  ShareSeveralDialog,
} from "./SeveralDialogs";
import { standingOf } from "./standing";

const CHANGES = [
  { label: "Delete", icon: Trash2, Dialog: DeleteSeveralDialog },
  { label: "Move", icon: FolderInput, Dialog: MoveSeveralDialog },
  { label: "Move into a space", icon: Library, Dialog: MoveInDialog },
  { label: "Share again", icon: Share2, Dialog: ShareSeveralDialog },
];

/** What can be done with the selected files and folders. */
export function SeveralBar({ selection }: { selection: Selection<Picked> }) {
  const session = useSession();
  const [dialog, show] = useDialog();
  const picked = selection.chosen;
  const mayOwn = picked.some((one) => typeof one === "string" || standingOf(session, one).owner);
  const ask = (Dialog: ComponentType<SeveralProps>) =>
    show((close) => <Dialog picked={picked} onBegun={selection.clear} onClose={close} />);
  const save = () => {
    const [only] = picked.length === 1 ? picked : [];
    if (typeof only === "object") download(session, only);
    else downloadAll(session, picked);
  };
  return (
    <>
      <SelectionBar selection={selection} summary="Select files or folders to act on several.">
        {mayOwn &&
          CHANGES.map(({ label, icon, Dialog }) => (
            <Button key={label} icon={icon} onClick={() => ask(Dialog)}>
              {label}
            </Button>
          ))}
        <Button icon={Download} variant="primary" onClick={save}>
          Download
        </Button>
      </SelectionBar>
      {dialog}
    </>
  );
}
