import "./roles.css";
import { Network, Plus, Search } from "lucide-react";
import { useMemo, useState } from "react";
import { useMembers, useRoles } from "../api/queries";
import { Transfer } from "../imports/Transfer";
import { NextStep } from "../overview/FirstSteps";
import { useRights } from "../session/rights";
import { Button } from "../ui/Button";
import { Combobox } from "../ui/Combobox";
import { SearchField } from "../ui/fields";
import { Card, Page } from "../ui/Page";
import { Empty, Loaded } from "../ui/states";
import { bestFirst } from "../ui/text";
import { useDialog, type ShowDialog } from "../ui/useDialog";
import { useParam } from "../ui/useParam";
import { AddRole, ChangeSeniors } from "./dialogs";
import { RoleGraph } from "./graph";
import { RoleCanvas } from "./RoleCanvas";
import { RolePanel } from "./RolePanel";
import { RoleTable, type ViewProps } from "./RoleTable";

export function RolesPage() {
  const { administrator } = useRights();
  const roles = useRoles();
  const graph = useMemo(() => new RoleGraph(roles.data ?? []), [roles.data]);
  const [dialog, show] = useDialog();
  const add = (words: string) =>
    administrator && (
      <Button
        variant="primary"
        icon={Plus}
        onClick={() => show((close) => <AddRole graph={graph} onClose={close} />)}
      >
        {words}
      </Button>
    );
  return (
    <Page
      title="Roles"
      description="A role reads its own files and those of all its juniors."
      actions={
        <>
          <Transfer list="roles" mayImport={administrator} />
          {add("Add a role")}
        </>
      }
    >
      {administrator && <NextStep after="/roles" />}
      <Loaded query={roles}>
        {({ length }) =>
          length > 0 ? (
            <Hierarchy graph={graph} show={show} />
          ) : (
            <Empty icon={Network} title="There are no roles yet" action={add("Add the first role")}>
              Start at the top, with a role such as “director”, and add its juniors under it. Or
              import a spreadsheet with the columns “role” and “senior”.
            </Empty>
          )
        }
      </Loaded>
      {dialog}
    </Page>
  );
}

function Hierarchy({ graph, show }: { graph: RoleGraph; show: ShowDialog }) {
  const { overseer, grants: manager } = useRights();
  const grants = useMembers(overseer || manager).data;
  const members = overseer ? grants : undefined;
  const holders = useMemo(() => {
    const counts = new Map<string, number>();
    members?.forEach(({ role }) => counts.set(role, (counts.get(role) ?? 0) + 1));
    return members && counts;
  }, [members]);
  const [id, setId] = useParam("role");
  const [view, setView] = useParam("view");
  const [search, setSearch] = useState("");
  const role = graph.roles.find((one) => one.id === id);
  const onChoose = (name?: string) => setId(graph.named(name ?? "")?.id ?? "");
  const shared = { graph, chosen: role?.name, holders, onChoose };
  const panel = role ? (
    <RolePanel graph={graph} role={role} members={grants} show={show} />
  ) : (
    <Help />
  );
  return (
    <>
      <div className="row">
        {view === "table" ? (
          <SearchField label="Find a role" value={search} onChange={setSearch} />
        ) : (
          <div className="search">
            <Search aria-hidden />
            <Combobox
              label="Find a role"
              placeholder="Find a role"
              text={search}
              onText={setSearch}
              options={bestFirst(graph.roles, search, (one) => one.name).map((one) => ({
                value: one.name,
              }))}
              none="There is no role of that name."
              onPick={(name) => {
                onChoose(name);
                setSearch("");
              }}
            />
          </div>
        )}
        <div className="switch" role="group" aria-label="View">
          <button aria-pressed={view !== "table"} onClick={() => setView("")}>
            Graph
          </button>
          <button aria-pressed={view === "table"} onClick={() => setView("table")}>
            Table
          </button>
        </div>
      </div>
      {view === "table" ? (
        <RoleTable {...shared} search={search}>
          {panel}
        </RoleTable>
      ) : (
        <div className="hierarchy">
          <div className="role-panel" aria-live="polite">
            {panel}
          </div>
          <Picture {...shared} show={show} />
        </div>
      )}
    </>
  );
}

function Picture({ show, ...view }: ViewProps & { show: ShowDialog }) {
  const { graph, chosen } = view;
  const { administrator } = useRights();
  const names = useMemo(() => graph.inView(chosen), [graph, chosen]);
  const edit = (action: "LINK" | "UNLINK", senior: string, junior: string) => {
    const others = graph.seniors(junior).filter((one) => one !== senior);
    const proposed = action === "LINK" ? [...others, senior] : others;
    show((close) => (
      <ChangeSeniors graph={graph} role={junior} proposed={proposed} onClose={close} />
    ));
  };
  return (
    <section className="canvas" aria-label="The hierarchy">
      <RoleCanvas {...view} names={names} onEdit={administrator ? edit : undefined} />
      {names.length < graph.roles.length && (
        <p className="muted">
          Showing {names.length} of {graph.roles.length.toLocaleString()} roles. Find or select one
          to move there.
        </p>
      )}
    </section>
  );
}

function Help() {
  const { administrator } = useRights();
  return (
    <Card title="Select a role" description="The roles that can read its files light up.">
      {administrator && (
        <p className="muted">
          In the graph, drag from a senior's dot to a junior's to link them, and click a line to cut
          it. You see who gains and who loses before anything changes.
        </p>
      )}
    </Card>
  );
}
