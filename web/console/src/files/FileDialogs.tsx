import { useState } from "react";
import { useEngine } from "../device/useDevice";
import type { FileInfo } from "../engine/stored";
import { useSession } from "../session/context";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { quote } from "../ui/text";
import { baseName } from "./paths";

interface FileDialogProps {
  file: FileInfo;
  onClose: () => void;
}

export function RenameDialog({ file, onClose }: FileDialogProps) {
  const engine = useEngine();
  const [name, setName] = useState(file.name);
  const rename = async () => {
    await (await engine()).rename(file, name.trim());
    return `Renamed to ${quote(name.trim())}.`;
  };
  return (
    <FormDialog
      title="Rename or move"
      submit="Rename"
      ready={name.trim() !== file.name}
      action={rename}
      onClose={onClose}
    >
      <TextField
        label="Name"
        hint="Slashes make folders: trials/2031/results.csv"
        required
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}

export function DeleteDialog({
  file,
  onClose,
  onGone,
}: FileDialogProps & { onGone?: () => unknown }) {
  const { api } = useSession();
  const name = quote(baseName(file.name));
  const remove = async () => {
    await api.gateway.DELETE("/api/v1/gateway/files/{id}", { params: { path: { id: file.id } } });
    await onGone?.();
    return `Moved ${name} to the bin.`;
  };
  return (
    <FormDialog
      title={`Delete ${name}?`}
      submit="Move to the bin"
      action={remove}
      onClose={onClose}
    >
      <p>It goes to the bin with all its versions, and can be restored from there for a while.</p>
      <p className="muted">Sealed copies that were saved still open. Recall it to stop those.</p>
    </FormDialog>
  );
}
