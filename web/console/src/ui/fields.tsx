import { Search } from "lucide-react";
import { useId, type ComponentProps, type ReactNode } from "react";

export interface Labelled {
  label: string;
  hint?: ReactNode;
}

interface Control {
  id: string;
  "aria-describedby"?: string;
}

export function Field(props: Labelled & { children: (control: Control) => ReactNode }) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{props.label}</label>
      {props.children({ id, "aria-describedby": props.hint ? `${id}-hint` : undefined })}
      {props.hint && <small id={`${id}-hint`}>{props.hint}</small>}
    </div>
  );
}

interface TextProps extends Labelled, Omit<ComponentProps<"input">, "onChange"> {
  value: string;
  onChange: (value: string) => void;
}

export function TextField({ label, hint, onChange, ...input }: TextProps) {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <input
          autoComplete="off"
          spellCheck={false}
          {...control}
          {...input}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

export function SearchField({ label, value, onChange }: TextProps) {
  return (
    <div className="search">
      <Search aria-hidden />
      <input
        type="search"
        // A browser would keep the text on its disk, or send it away to be checked.
        autoComplete="off"
        spellCheck={false}
        aria-label={label}
        placeholder={label}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
    </div>
  );
}

export function Checkbox(props: Labelled & { checked: boolean; onChange: (on: boolean) => void }) {
  return (
    <label className="check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.target.checked)}
      />
      <span>
        {props.label}
        {props.hint && <small>{props.hint}</small>}
      </span>
    </label>
  );
}
