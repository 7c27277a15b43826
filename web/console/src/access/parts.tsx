import "./access.css";
import { TextField } from "../ui/fields";

const MAX_LENGTH = 500;

interface TextProps {
  value: string;
  onChange: (text: string) => void;
}

export function ReasonField(props: TextProps) {
  return (
    <TextField
      required
      label="Reason"
      hint="The managers and the audit trail get this, unencrypted. Name no patient and no file."
      maxLength={MAX_LENGTH}
      {...props}
    />
  );
}

export function NoteField(props: TextProps) {
  return (
    <TextField
      label="Note"
      hint="Optional. They see it, and the audit trail keeps it."
      maxLength={MAX_LENGTH}
      {...props}
    />
  );
}

/** What someone wrote, and any note that came in answer. */
export function Reason({ reason, note }: { reason: string; note?: string }) {
  return (
    <div>
      <bdi className="reason">{reason}</bdi>
      {note && (
        <small className="reason muted">
          Note: <bdi>{note}</bdi>
        </small>
      )}
    </div>
  );
}
