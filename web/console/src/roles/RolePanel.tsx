import { Archive, GitFork, Pencil, Plus, UserPlus } from "lucide-react";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { useManagers } from "../api/queries";
import { GrantDialog } from "../members/GrantDialog";
import { useRights } from "../session/rights";
import { addressOf } from "../shell/address";
import { Button, IconButton } from "../ui/Button";
import { Card } from "../ui/Page";
import { Badges } from "../ui/states";
import { plural } from "../ui/text";
import type { ShowDialog } from "../ui/useDialog";
import { AddRole, ChangeSeniors, EditRole, RetireRole } from "./dialogs";
import type { Role, RoleGraph } from "./graph";

interface PanelProps {
  graph: RoleGraph;
  role: Role;
  /** The grants that the caller may know. */
  members?: Schemas["Member"][];
  show: ShowDialog;
}

const NAMES_SHOWN = 12;

export function RolePanel({ graph, role, members, show }: PanelProps) {
  const rights = useRights();
  const { name, retired } = role;
  const managers = useManagers().data?.filter((manager) => manager.role === name) ?? [];
  const audience = graph.audience(name);
  const readers = members?.filter((member) => audience.has(member.role) && !member.disabled);
  const people =
    rights.overseer && readers ? [...new Set(readers.map((member) => member.user))] : undefined;
  const stranded = [...audience].every((one) => graph.named(one)?.retired);
  const retirement = stranded
    ? "Retired. No role reads its files until it is given a senior."
    : "Retired. Its seniors keep its files.";
  return (
    <Card
      title={name}
      description={retired ? retirement : role.description}
      actions={
        rights.administrator && (
          <>
            <IconButton
              icon={Pencil}
              label="Edit"
              onClick={() => show((close) => <EditRole role={role} onClose={close} />)}
            />
            {!retired && (
              <IconButton
                icon={Archive}
                label="Retire"
                onClick={() => show((close) => <RetireRole role={name} onClose={close} />)}
              />
            )}
          </>
        )
      }
    >
      {members && !retired && (rights.overseer || rights.manages(name)) && (
        <Holders role={name} members={members} />
      )}
      <div className="stack tight">
        <h3>Who can read its files</h3>
        <p className="muted">
          {people ? `${plural(people.length, "person", "people")}, through ` : "The holders of "}
          {plural(audience.size, "role")}
        </p>
        {people?.length !== 0 && (
          <span className="accent">
            <Badges names={people ?? [...audience]} most={NAMES_SHOWN} />
          </span>
        )}
      </div>
      <Relatives heading="Seniors" graph={graph} names={role.seniors} />
      <Relatives heading="Juniors" graph={graph} names={graph.juniors(name)} />
      {managers.length > 0 && (
        <div className="stack tight">
          <h3>Managers</h3>
          <Badges names={managers.map((manager) => manager.user)} />
        </div>
      )}
      <div className="stack tight">
        {!retired && rights.manages(name) && (
          <Button
            icon={UserPlus}
            onClick={() => show((close) => <GrantDialog role={name} onClose={close} />)}
          >
            Grant this role
          </Button>
        )}
        {rights.administrator && (
          <Button
            icon={GitFork}
            onClick={() =>
              show((close) => <ChangeSeniors graph={graph} role={name} onClose={close} />)
            }
          >
            Change its seniors
          </Button>
        )}
        {rights.administrator && !retired && (
          <Button
            icon={Plus}
            onClick={() => show((close) => <AddRole graph={graph} under={name} onClose={close} />)}
          >
            Add a junior
          </Button>
        )}
      </div>
    </Card>
  );
}

function Holders({ role, members }: { role: string; members: Schemas["Member"][] }) {
  const names = members
    .filter((member) => member.role === role)
    .map(({ user, disabled }) => (disabled ? `${user} (disabled)` : user));
  return (
    <section className="stack tight" aria-label="Who holds it">
      <h3>Who holds it</h3>
      {names.length === 0 ? (
        <p className="muted">Nobody</p>
      ) : (
        <Badges names={names} most={NAMES_SHOWN} />
      )}
      {names.length > NAMES_SHOWN && (
        <Link to={addressOf("/members", { search: role })}>See them all</Link>
      )}
    </section>
  );
}

function Relatives({
  heading,
  graph,
  names,
}: {
  heading: string;
  graph: RoleGraph;
  names: string[];
}) {
  return (
    <div className="stack tight">
      <h3>{heading}</h3>
      {names.length === 0 && <p className="muted">None</p>}
      <div className="badges relatives">
        {names.map((name) => (
          <Link
            key={name}
            className="badge"
            to={addressOf("", { role: graph.named(name)?.id ?? "" })}
            replace
          >
            <bdi>{name}</bdi>
          </Link>
        ))}
      </div>
    </div>
  );
}
