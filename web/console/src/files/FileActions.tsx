import { Ban, Download, Pencil, Share2, Trash2, Undo2 } from "lucide-react";
import { useState } from "react";
import { useNavigate } from "react-router";
import type { FileInfo } from "../engine/stored";
import { EraseButton } from "../erasure/EraseDialog";
import { HoldButton } from "../erasure/Holds";
import { useSession } from "../session/context";
import { download } from "../transfers/jobs";
import { Button } from "../ui/Button";
import { DeleteDialog, RenameDialog } from "./FileDialogs";
import { folderAddress, folderOf } from "./paths";
import { RecallDialog, UnrecallStoredDialog } from "./RecallDialogs";
import { ShareDialog } from "./ShareDialog";
import { standingOf } from "./standing";

/** What the user can do with a file, given its latest version. */
export function FileActions({ file }: { file: FileInfo }) {
  const session = useSession();
  const navigate = useNavigate();
  const { owner, manager, opens, recalls, liftsRecall } = standingOf(session, file);
  const [dialog, setDialog] = useState<"share" | "rename" | "recall" | "unrecall" | "delete">();
  const leave = () => navigate(folderAddress(folderOf(file.name)), { flushSync: true });
  const shared = { file, onClose: () => setDialog(undefined) };
  return (
    <>
      {manager && (
        <Button icon={Trash2} onClick={() => setDialog("delete")}>
          Delete
        </Button>
      )}
      {manager && session.me.administrator && <HoldButton name={file.name} />}
      {manager && <EraseButton start={{ name: file.name, owner: file.ownerId }} onGone={leave} />}
      {recalls && (
        <Button icon={Ban} onClick={() => setDialog("recall")}>
          Recall
        </Button>
      )}
      {liftsRecall && (
        <Button icon={Undo2} onClick={() => setDialog("unrecall")}>
          Lift the recall
        </Button>
      )}
      {owner && opens && (
        <Button icon={Pencil} onClick={() => setDialog("rename")}>
          Rename
        </Button>
      )}
      {owner && opens && (
        <Button icon={Share2} onClick={() => setDialog("share")}>
          Share again
        </Button>
      )}
      {opens && (
        <Button icon={Download} variant="primary" onClick={() => download(session, file)}>
          Download
        </Button>
      )}
      {dialog === "share" && <ShareDialog {...shared} />}
      {dialog === "rename" && <RenameDialog {...shared} />}
      {dialog === "recall" && <RecallDialog {...shared} />}
      {dialog === "unrecall" && <UnrecallStoredDialog {...shared} />}
      {dialog === "delete" && <DeleteDialog {...shared} onGone={leave} />}
    </>
  );
}
