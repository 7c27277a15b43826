import { X } from "lucide-react";
import { useState } from "react";
import { Combobox, type Option } from "./Combobox";
import type { Labelled } from "./fields";
import { bestFirst, quote } from "./text";

interface RolePickerProps extends Labelled {
  options: readonly Option[];
  value: readonly string[];
  onChange: (roles: string[]) => void;
}

/** Chooses any number of roles by typing. Its form is not sent while it holds text that is no choice. */
export function RolePicker({ options, value, onChange, ...field }: RolePickerProps) {
  const [text, setText] = useState("");
  const left = options.filter((option) => !value.includes(option.value));
  return (
    <div className="field">
      <Combobox
        {...field}
        placeholder="Type to find a role"
        text={text}
        onText={setText}
        options={bestFirst(left, text, (option) => option.value)}
        none="No role of that name is left to choose."
        fault={text.trim() && `Choose a role from the list for ${quote(text)}, or clear the field.`}
        onPick={(role) => {
          onChange([...value, role]);
          setText("");
        }}
      />
      {value.length > 0 && (
        <ul className="badges">
          {value.map((role) => (
            <li key={role} className="badge accent">
              <bdi>{role}</bdi>
              <button
                type="button"
                aria-label={`Remove ${role}`}
                onClick={() => onChange(value.filter((one) => one !== role))}
              >
                <X aria-hidden />
              </button>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
