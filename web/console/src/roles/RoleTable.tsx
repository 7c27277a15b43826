import { Search } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { Button } from "../ui/Button";
import { Badge, Badges, Empty } from "../ui/states";
import { Table } from "../ui/Table";
import { bestFirst } from "../ui/text";
import type { RoleGraph } from "./graph";

export interface ViewProps {
  graph: RoleGraph;
  chosen?: string;
  holders?: Map<string, number>;
  onChoose: (name: string | undefined) => void;
}

type TableProps = ViewProps & { search: string };

/** Choosing a role leads to its panel, which a hundred rows would otherwise keep out of reach. */
export function RoleTable({ children, ...table }: TableProps & { children: ReactNode }) {
  const whole = useRef<HTMLDivElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const choose = (name?: string) => {
    table.onChoose(name);
    panel.current?.focus({ preventScroll: true });
    if (panel.current && panel.current.getBoundingClientRect().top < 0) {
      panel.current.scrollIntoView();
    }
  };
  const back = () =>
    (
      whole.current?.querySelector<HTMLElement>("td [aria-pressed=true]") ??
      whole.current?.querySelector<HTMLElement>("td button")
    )?.focus();
  return (
    <div ref={whole} className="hierarchy listed">
      <div ref={panel} className="role-panel stack tight" aria-live="polite" tabIndex={-1}>
        {children}
        {table.chosen !== undefined && (
          <Button variant="quiet" onClick={back}>
            Back to its row
          </Button>
        )}
      </div>
      <Rows {...table} onChoose={choose} />
    </div>
  );
}

function Rows({ graph, chosen, holders, onChoose, search }: TableProps) {
  const audience = chosen === undefined ? new Set() : graph.audience(chosen);
  return (
    <Table
      label="Roles"
      rows={bestFirst(graph.roles, search, (role) => role.name)}
      rowKey={(role) => role.id}
      empty={
        <Empty icon={Search} title="There is no role of that name">
          Try a shorter part of it.
        </Empty>
      }
      columns={[
        {
          heading: "Role",
          cell: ({ name, retired }) => (
            <span className="row">
              <button
                className="link"
                aria-pressed={name === chosen}
                onClick={() => onChoose(name)}
              >
                <bdi>{name}</bdi>
              </button>
              {retired && <Badge>Retired</Badge>}
              {audience.has(name) && (
                <Badge tone="accent">{name === chosen ? "Selected" : "Reads its files"}</Badge>
              )}
            </span>
          ),
        },
        { heading: "Seniors", cell: (role) => <Badges names={role.seniors} most={3} /> },
        ...(holders
          ? [{ heading: "Members", cell: ({ name }: { name: string }) => holders.get(name) ?? 0 }]
          : []),
      ]}
    />
  );
}
