import { ArrowDown, ArrowUp } from "lucide-react";
import { useState, type ComponentProps, type ReactNode } from "react";
import { Button } from "./Button";
import { type Picking, usePicking } from "./picking";

export interface Column<T> {
  heading: string;
  cell: (row: T) => ReactNode;
  /** Buttons, at the end of the row and under no visible heading. */
  actions?: boolean;
  /** For a column that can be sorted by. It has an `order` while the rows are. */
  sorting?: { order: "ascending" | "descending" | undefined; onSort: () => void };
}

interface TableProps<T> {
  label: string;
  rows: readonly T[];
  rowKey: (row: T) => string;
  columns: readonly Column<T>[];
  empty?: ReactNode;
  /** Fetches further rows, if there are any. */
  onMore?: () => void;
  picking?: Picking<T>;
  rowProps?: (row: T) => ComponentProps<"tr">;
  footer?: ReactNode;
}

export const ROWS_AT_A_TIME = 100;

/** Shows a hundred rows at a time. At phone width each row becomes a card. */
export function Table<T>(props: TableProps<T>) {
  const { label, rows, rowKey, columns, empty, onMore, rowProps, footer } = props;
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const visible = rows.slice(0, shown);
  const picking = usePicking(visible, props.picking);
  if (rows.length === 0) return empty;
  const showMore = () => {
    if (shown + ROWS_AT_A_TIME > rows.length) onMore?.();
    setShown(shown + ROWS_AT_A_TIME);
  };
  return (
    <div className={picking ? "table picking" : "table"}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, at) => (
              <th key={column.heading} scope="col" aria-sort={column.sorting?.order}>
                <Beside box={at === 0 && picking?.boxOfAll}>
                  <Heading {...column} />
                </Beside>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {visible.map((row, index) => (
            <tr key={rowKey(row)} {...picking?.eventsOf(row, index)} {...rowProps?.(row)}>
              {columns.map(({ heading, cell, actions }, at) => (
                <td key={heading} data-label={heading} className={actions ? "actions" : undefined}>
                  <Beside box={at === 0 && picking?.boxOf(row, index)}>{cell(row)}</Beside>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {(rows.length > shown || onMore) && (
        <div className="more row muted">
          {!onMore && `${shown.toLocaleString()} of ${rows.length.toLocaleString()}`}
          <Button onClick={showMore}>Show more</Button>
        </div>
      )}
      {footer}
    </div>
  );
}

function Beside({ box, children }: { box: ReactNode; children: ReactNode }) {
  if (!box) return children;
  return (
    <div className="boxed">
      {box}
      {children}
    </div>
  );
}

function Heading({ heading, actions, sorting }: Omit<Column<never>, "cell">) {
  if (!sorting) return <span className={actions ? "unseen" : undefined}>{heading}</span>;
  const Arrow = sorting.order === "descending" ? ArrowDown : ArrowUp;
  return (
    <button type="button" className="sort" onClick={sorting.onSort}>
      {heading}
      <Arrow aria-hidden />
    </button>
  );
}
