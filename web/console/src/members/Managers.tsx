import { Plus, UserCog } from "lucide-react";
import { useState } from "react";
import type { Schemas } from "../api/client";
import { useManagers } from "../api/queries";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Badge, Empty } from "../ui/states";
import { quote } from "../ui/text";
import type { ShowDialog } from "../ui/useDialog";
import { Listing, Name } from "./Listing";
import { RoleField, UserField } from "./pickers";
import { Yourself } from "./Yourself";

export function Managers({ show }: { show: ShowDialog }) {
  const { me } = useSession();
  return (
    <Listing
      label="managers"
      query={useManagers()}
      rowKey={(manager) => `${manager.userId} ${manager.role}`}
      texts={(manager) => [manager.user, manager.role]}
      actions={
        me.administrator && (
          <Button icon={Plus} onClick={() => show((close) => <Add onClose={close} />)}>
            Add a manager
          </Button>
        )
      }
      empty={
        <Empty icon={UserCog} title="No role has a manager">
          A role manager grants and revokes the roles that they are given, with no need of an
          administrator.
        </Empty>
      }
      columns={[
        { heading: "User", cell: (manager) => <Name>{manager.user}</Name> },
        { heading: "Manages", cell: (manager) => <Badge tone="accent">{manager.role}</Badge> },
        {
          heading: "Actions",
          actions: true,
          cell: (manager) =>
            me.administrator && (
              <Button
                variant="quiet"
                onClick={() => show((close) => <Remove manager={manager} onClose={close} />)}
              >
                Remove
              </Button>
            ),
        },
      ]}
    />
  );
}

function Add({ onClose }: { onClose: () => void }) {
  const { api } = useSession();
  const [user, setUser] = useState("");
  const [role, setRole] = useState("");
  const add = async () => {
    await api.authority.POST("/api/v1/authority/managers", {
      body: { user: user.trim(), role: role.trim() },
    });
    return `${quote(user)} manages ${quote(role)}.`;
  };
  return (
    <FormDialog title="Add a role manager" submit="Add manager" action={add} onClose={onClose}>
      <UserField value={user} onChange={setUser} />
      <RoleField value={role} onChange={setRole} />
      <p className="muted">
        A manager can grant the role to themselves, and so read all that it reads.
      </p>
    </FormDialog>
  );
}

function Remove({ manager, onClose }: { manager: Schemas["Manager"]; onClose: () => void }) {
  const { api } = useSession();
  const remove = async () => {
    await api.authority.DELETE("/api/v1/authority/managers", {
      params: { query: { user: manager.userId, role: manager.role } },
    });
    return `${quote(manager.user)} no longer manages ${quote(manager.role)}.`;
  };
  return (
    <FormDialog
      danger
      title={`Remove ${quote(manager.user)} as manager of ${quote(manager.role)}?`}
      submit="Remove manager"
      action={remove}
      onClose={onClose}
    >
      <Yourself userId={manager.userId}>You will not be its manager any more.</Yourself>
      <p>The grants that they made stay as they are.</p>
    </FormDialog>
  );
}
