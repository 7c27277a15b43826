import { useState } from "react";
import { nameKey } from "../crypto/names";
import { Field, type Labelled } from "./fields";

export interface Option {
  value: string;
  /** Shown in place of the value. */
  label?: string;
  detail?: string;
}

interface ComboboxProps extends Labelled {
  text: string;
  onText: (text: string) => void;
  /** Those that fit the text. */
  options: readonly Option[];
  onPick: (value: string) => void;
  /** Shown in place of the options when there is none. */
  none: string;
  placeholder?: string;
  required?: boolean;
  /** Why the text as it stands keeps its form from being sent. */
  fault?: string;
}

const MOST = 50;

/**
 * A text field with suggestions. The arrows move among them, Enter picks and Escape closes. One
 * that was typed in full is picked when the field is left.
 */
export function Combobox(props: ComboboxProps) {
  const [open, setOpen] = useState(false);
  const [position, setPosition] = useState(0);
  const options = open ? props.options.slice(0, MOST) : [];
  const active = Math.min(position, options.length - 1);
  const pick = (option: Option | undefined) => {
    if (option) props.onPick(option.value);
    setOpen(false);
  };
  const leave = (input: HTMLInputElement) => {
    // The field keeps the focus when only the window loses it, and the typing may go on.
    const left = document.activeElement !== input;
    pick(left ? namedBy(props.text, props.options) : undefined);
  };
  const move = (step: number) => {
    setPosition(options.length > 0 ? (active + step + options.length) % options.length : 0);
    setOpen(true);
  };
  const keys: Record<string, (() => void) | false> = {
    ArrowDown: () => move(1),
    ArrowUp: () => move(-1),
    Enter: open && (() => pick(options[active])),
    Escape: open && (() => setOpen(false)),
  };

  return (
    <Field label={props.label} hint={props.hint}>
      {(control) => (
        <div className="combobox">
          <input
            {...control}
            ref={(input) => input?.setCustomValidity(props.fault ?? "")}
            role="combobox"
            autoComplete="off"
            aria-autocomplete="list"
            aria-expanded={options.length > 0}
            aria-controls={`${control.id}-list`}
            aria-activedescendant={active < 0 ? undefined : `${control.id}-${active}`}
            placeholder={props.placeholder}
            required={props.required}
            value={props.text}
            onChange={(event) => {
              props.onText(event.target.value);
              setPosition(0);
              setOpen(true);
            }}
            onClick={() => setOpen(true)}
            onBlur={(event) => leave(event.target)}
            onKeyDown={(event) => {
              const act = keys[event.key];
              if (!act || event.nativeEvent.isComposing) return;
              event.preventDefault();
              act();
            }}
          />
          {open && options.length === 0 && (
            <p className="options muted" role="status">
              {props.none}
            </p>
          )}
          <ul
            id={`${control.id}-list`}
            className="options"
            role="listbox"
            aria-label="Suggestions"
            tabIndex={-1}
            hidden={options.length === 0}
            onMouseDown={(event) => event.preventDefault()}
          >
            {options.map((option, index) => (
              <li
                key={option.value}
                id={`${control.id}-${index}`}
                role="option"
                aria-selected={index === active}
                ref={index === active ? reveal : undefined}
                onClick={() => pick(option)}
              >
                <bdi>{option.label ?? option.value}</bdi>{" "}
                {option.detail && <small>{option.detail}</small>}
              </li>
            ))}
          </ul>
        </div>
      )}
    </Field>
  );
}

function namedBy(text: string, options: readonly Option[]): Option | undefined {
  const named = options.filter(({ label, value }) => nameKey(label ?? value) === nameKey(text));
  return named.length === 1 ? named[0] : undefined;
}

function reveal(option: HTMLElement | null) {
  option?.scrollIntoView({ block: "nearest" });
}
