import { ChevronLeft, ChevronRight } from "lucide-react";
import { useState } from "react";
import { IconButton } from "./Button";
import { ROWS_AT_A_TIME } from "./Table";

interface PagerProps {
  /** From 0. */
  page: number;
  total: number;
  onPage: (page: number) => void;
}

export const pagesFor = (rows: number) => Math.max(1, Math.ceil(rows / ROWS_AT_A_TIME));

/** Reaches any part of a long listing in one step. A short one has none. */
export function Pager({ page, total, onPage }: PagerProps) {
  const [typed, setTyped] = useState<string>();
  const pages = pagesFor(total);
  if (pages === 1) return null;
  const go = (to: number) => onPage(Math.min(Math.max(to, 0), pages - 1));
  return (
    <div className="more pager row muted">
      <IconButton icon={ChevronLeft} label="Previous page" repeats onClick={() => go(page - 1)} />
      <label className="row">
        Page
        <input
          type="number"
          min={1}
          max={pages}
          value={typed ?? page + 1}
          onChange={({ target }) => {
            setTyped(target.value);
            if (Number.isInteger(target.valueAsNumber)) go(target.valueAsNumber - 1);
          }}
          onBlur={() => setTyped(undefined)}
        />
      </label>
      of {pages.toLocaleString()}
      <IconButton icon={ChevronRight} label="Next page" repeats onClick={() => go(page + 1)} />
    </div>
  );
}
