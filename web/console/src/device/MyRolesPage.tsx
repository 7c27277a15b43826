import "./device.css";
import { UserRoundX } from "lucide-react";
import { Link } from "react-router";
import { useLoad, useMe } from "../api/queries";
import { Hierarchy } from "../crypto/hierarchy";
import type { RoleId } from "../crypto/ids";
import { Card, Page } from "../ui/Page";
import { Badges, Empty, Loaded } from "../ui/states";
import type { Roles } from "./boards";
import { useEngine } from "./useDevice";

export function MyRolesPage() {
  const engine = useEngine();
  const board = useLoad(["own board"], async () => (await engine()).ownRoles());
  const me = useMe();
  return (
    <Page
      title="My roles"
      description="You open the files that are sealed to a role of yours, or to any role below it."
    >
      <Loaded query={board}>
        {(roles) => (
          <Loaded query={me}>{({ roles: held }) => <HeldRoles board={roles} held={held} />}</Loaded>
        )}
      </Loaded>
    </Page>
  );
}

function HeldRoles({ board, held }: { board: Roles; held: string[] }) {
  const hierarchy = new Hierarchy(board.roles);
  const named = (ids: Set<RoleId>) =>
    board.roles
      .flatMap(({ id, name }) => (ids.has(id) && name ? [{ id, name }] : []))
      .sort((a, b) => a.name.localeCompare(b.name));
  const others = (ids: Set<RoleId>, but: RoleId) =>
    named(ids).flatMap(({ id, name }) => (id === but ? [] : name));
  const mine = named(new Set(board.roles.map(({ id }) => id))).filter(({ name }) =>
    held.includes(name),
  );
  if (mine.length === 0) {
    return (
      <Empty icon={UserRoundX} title="You hold no role yet">
        You can seal files to any role, but open none. <Link to="/requests">Ask for a role</Link>,
        and its managers are told.
      </Empty>
    );
  }
  return (
    <div className="columns">
      {mine.map(({ id, name }) => (
        <Card key={id} title={name}>
          <dl className="facts role-facts">
            <dt>Below it: you also open their files</dt>
            <dd>
              <Some names={others(hierarchy.reach([id]), id)} />
            </dd>
            <dt>Above it: they also open this role's files</dt>
            <dd>
              <Some names={others(hierarchy.audience([id]), id)} />
            </dd>
          </dl>
        </Card>
      ))}
    </div>
  );
}

function Some({ names }: { names: string[] }) {
  return names.length === 0 ? "No role" : <Badges names={names} most={40} />;
}
