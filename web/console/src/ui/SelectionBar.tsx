import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "./Button";
import type { Selection } from "./useSelection";

interface SelectionBarProps {
  selection: Pick<Selection<unknown>, "chosen" | "clear">;
  /** What it says, and offers, while nothing is selected. */
  summary: ReactNode;
  otherwise?: ReactNode;
  /** What can be done with the selection. */
  children: ReactNode;
}

/** It is there all the time, so that selecting a row moves no other. */
export function SelectionBar({ selection, summary, otherwise, children }: SelectionBarProps) {
  const count = selection.chosen.length;
  return (
    <div className="selection-bar row" data-active={count > 0}>
      {count > 0 && <IconButton icon={X} label="Clear the selection" onClick={selection.clear} />}
      <span className="grow" role="status">
        {count > 0 ? `${count.toLocaleString()} selected` : summary}
      </span>
      <div className="row" key={String(count > 0)}>
        {count > 0 ? children : otherwise}
      </div>
    </div>
  );
}
