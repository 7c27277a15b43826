import { body, type Schemas } from "../api/client";
import type { FileInfo } from "../engine/stored";
import { useSession } from "../session/context";
import { FormDialog } from "../ui/Dialog";
import { quote } from "../ui/text";
import { baseName } from "./paths";
import { standingOf } from "./standing";

interface RecallProps {
  file: FileInfo;
  onClose: () => void;
}

export function RecallDialog({ file, onClose }: RecallProps) {
  const session = useSession();
  const name = quote(baseName(file.name));
  const recall = async () => {
    await session.api.gateway.POST("/api/v1/gateway/files/{id}/recall", {
      params: { path: { id: file.id } },
    });
    return `Recalled ${name}.`;
  };
  return (
    <FormDialog title={`Recall ${name}?`} submit="Recall" danger action={recall} onClose={onClose}>
      <p>
        Every version and every sealed copy of it stops opening, here and at partners.{" "}
        {standingOf(session, file).owner
          ? "You can still open it, and share it again."
          : "That holds for its owner too, until an administrator lifts the recall."}
      </p>
      <p className="muted">It does not take back what a reader has opened already.</p>
    </FormDialog>
  );
}

export function UnrecallStoredDialog({ file, onClose }: RecallProps) {
  const { api } = useSession();
  const params = { path: { id: file.id } };
  const lift = async () => [
    await body(api.gateway.POST("/api/v1/gateway/files/{id}/unrecall", { params })),
  ];
  return <UnrecallDialog name={baseName(file.name)} lift={lift} onClose={onClose} />;
}

interface UnrecallProps {
  name: string;
  lift: () => Promise<Schemas["Unrecalled"][]>;
  onClose: () => void;
}

export function UnrecallDialog({ name, lift, onClose }: UnrecallProps) {
  const action = async () => {
    const answers = await lift();
    const done = answers.some(({ headers }) => headers > 0)
      ? `Lifted the recall of ${quote(name)}.`
      : `No administrator had recalled ${quote(name)}.`;
    const stands = answers.some(({ recalledByOwner }) => recalledByOwner);
    return stands ? `${done} Its owner's own recall still stands.` : done;
  };
  return (
    <FormDialog
      title={`Lift the recall of ${quote(name)}?`}
      submit="Lift the recall"
      action={action}
      onClose={onClose}
    >
      <p>
        It opens again for its owner and for the roles that it is sealed to, and so do its sealed
        copies. An expiry and its owner's own recall stay in force.
      </p>
    </FormDialog>
  );
}
