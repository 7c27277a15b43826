import { FileLock2 } from "lucide-react";
import { useState } from "react";
import { useEngine } from "../device/useDevice";
import { useSession } from "../session/context";
import { download } from "../transfers/jobs";
import { Button } from "../ui/Button";
import { Dialog, FormDialog } from "../ui/Dialog";
import { quote } from "../ui/text";
import { sizeOf } from "./paths";
import { UnrecallDialog } from "./RecallDialogs";

interface DetachedProps {
  file: File;
  onStore: () => void;
  onClose: () => void;
}

/** For a sealed file that came by mail, from a file share or from a backup. */
export function DetachedDialog({ file, onStore, onClose }: DetachedProps) {
  const session = useSession();
  const engine = useEngine();
  const [step, setStep] = useState<"recall" | "unrecall">();
  if (step === "unrecall") {
    const lift = async () => (await engine()).unrecallDetached(file);
    return <UnrecallDialog name={file.name} lift={lift} onClose={onClose} />;
  }
  if (step === "recall") {
    const recall = async () => {
      await (await engine()).recallDetached(file);
      return `Recalled ${quote(file.name)}.`;
    };
    return (
      <FormDialog
        title={`Recall ${quote(file.name)}?`}
        submit="Recall"
        danger
        action={recall}
        onClose={onClose}
      >
        <p>
          Every copy of it stops opening. If it is a copy of a stored file, that file is recalled
          too. Its writer can do this, and can still open it afterwards. An administrator can do it
          as well, which binds the writer too until an administrator lifts it.
        </p>
      </FormDialog>
    );
  }
  const open = () => {
    download(session, file);
    onClose();
  };
  return (
    <Dialog title="Open a sealed file" onClose={onClose}>
      <div className="stack">
        <p className="entry accent">
          <FileLock2 aria-hidden />
          <strong className="grow">
            <bdi>{file.name}</bdi>
          </strong>
          <span className="muted">{sizeOf(file.size)}</span>
        </p>
        <p>
          It is opened in this browser and saved with your downloads. Only its header goes to the
          gateway, which records that you opened it.
        </p>
        <div className="buttons">
          <Button variant="quiet" onClick={onStore}>
            Store it instead
          </Button>
          {session.me.administrator && (
            <Button onClick={() => setStep("unrecall")}>Lift the recall…</Button>
          )}
          <Button onClick={() => setStep("recall")}>Recall…</Button>
          <Button
            ref={(button) => button?.setAttribute("autofocus", "")}
            variant="primary"
            onClick={open}
          >
            Open
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
