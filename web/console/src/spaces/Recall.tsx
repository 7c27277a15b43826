import { Ban, Undo2 } from "lucide-react";
import { body } from "../api/client";
import type { SpaceItem } from "../engine/spaces/types";
import { UnrecallDialog } from "../files/RecallDialogs";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { quote } from "../ui/text";
import { useDialog } from "../ui/useDialog";
import type { Space } from "./space";

/** A manager or an administrator recalls a file, and an administrator lifts their own kind. */
export function RecallButtons({ space, item }: { space: Space; item: SpaceItem }) {
  const { api, me } = useSession();
  const [dialog, show] = useDialog();
  const params = { path: { id: item.id } };
  const recall = async () => {
    await api.gateway.POST("/api/v1/gateway/files/{id}/recall", { params });
    return `Recalled ${quote(item.name)}.`;
  };
  const lift = async () => [
    await body(api.gateway.POST("/api/v1/gateway/files/{id}/unrecall", { params })),
  ];
  const askToRecall = (close: () => void) => (
    <FormDialog
      title={`Recall ${quote(item.name)}?`}
      submit="Recall"
      danger
      action={recall}
      onClose={close}
    >
      <p>
        Every version and every sealed copy of it stops opening, here and at partners. Only a new
        version gives the file back to its readers.{" "}
        {me.administrator && space.right !== "MANAGE"
          ? "The space's managers lose it too, until an administrator lifts the recall."
          : "The space's managers can still open it."}
      </p>
      <p className="muted">It does not take back what a reader has opened already.</p>
    </FormDialog>
  );
  const askToLift = (close: () => void) => (
    <UnrecallDialog name={item.name} lift={lift} onClose={close} />
  );
  return (
    <>
      {space.administers && !item.recalled && (
        <Button icon={Ban} onClick={() => show(askToRecall)}>
          Recall
        </Button>
      )}
      {space.atHome && me.administrator && item.recalled && (
        <Button icon={Undo2} onClick={() => show(askToLift)}>
          Lift the recall
        </Button>
      )}
      {dialog}
    </>
  );
}
