import { type KeyboardEvent, type MouseEvent, useRef } from "react";
import type { Selection } from "./useSelection";

/** Gives a table's rows check boxes, and the keys of a file manager. */
export interface Picking<T> {
  selection: Selection<T>;
  nameOf: (row: T) => string;
  /** What further keys do, by their names. Each is given the row that has the focus. */
  keys?: Record<string, ((row: T) => void) | undefined>;
}

const isOwn = ({ target }: { target: EventTarget }, selector: string) =>
  target instanceof Element && target.closest(selector) === null;

/** The check boxes and the handlers for the rows that a table shows. */
export function usePicking<T>(rows: readonly T[], picking: Picking<T> | undefined) {
  // Shift selects from here.
  const anchor = useRef(0);
  if (!picking) return undefined;
  const { selection, nameOf, keys } = picking;

  const toggle = (row: T, index: number, { shiftKey }: { shiftKey: boolean }) => {
    const from = shiftKey ? anchor.current : index;
    selection.set(
      rows.slice(Math.min(from, index), Math.max(from, index) + 1),
      !selection.has(row),
    );
    anchor.current = index;
  };

  const step = (row: T, index: number, event: KeyboardEvent<HTMLElement>, by: number) => {
    const next = rows[index + by];
    if (next === undefined) return;
    // Going back over a selection shortens it.
    if (event.shiftKey && selection.has(next) && selection.has(row)) selection.set([row], false);
    else if (event.shiftKey) selection.set([row, next], true);
    anchor.current = index + by;
    event.currentTarget.parentElement?.children[index + by]?.querySelector("input")?.focus();
  };

  const onKeyDown = (row: T, index: number, event: KeyboardEvent<HTMLElement>) => {
    const onBox = event.target instanceof HTMLInputElement;
    const actions: Record<string, ((row: T) => void) | false | undefined> = {
      ...keys,
      ArrowDown: () => step(row, index, event, 1),
      ArrowUp: () => step(row, index, event, -1),
      Escape: selection.clear,
      Enter: onBox && (() => event.currentTarget.querySelector("a")?.click()),
      a: (event.ctrlKey || event.metaKey) && (() => selection.set(rows, true)),
    };
    const act = actions[event.key];
    if (!act || !isOwn(event, "dialog")) return;
    event.preventDefault();
    act(row);
  };

  const every = rows.every(selection.has);
  return {
    boxOfAll: (
      <input
        ref={(box) => {
          if (box) box.indeterminate = !every && selection.chosen.length > 0;
        }}
        type="checkbox"
        aria-label="Select all that are shown"
        checked={every}
        onChange={() => (every ? selection.clear() : selection.set(rows, true))}
      />
    ),
    boxOf: (row: T, index: number) => (
      <input
        type="checkbox"
        aria-label={`Select ${nameOf(row)}`}
        checked={selection.has(row)}
        onChange={({ nativeEvent }) => toggle(row, index, nativeEvent as PointerEvent)}
      />
    ),
    eventsOf: (row: T, index: number) => ({
      "data-selected": selection.has(row) || undefined,
      onKeyDown: (event: KeyboardEvent<HTMLElement>) => onKeyDown(row, index, event),
      onClick: (event: MouseEvent<HTMLElement>) => {
        if (!isOwn(event, "a, button, input, dialog")) return;
        toggle(row, index, event);
        event.currentTarget.querySelector("input")?.focus();
      },
    }),
  };
}
