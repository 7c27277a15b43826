import { Users } from "lucide-react";
import type { Schemas } from "../api/client";
import { useListing, useUsers } from "../api/queries";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Badge, Badges, Empty } from "../ui/states";
import { quote } from "../ui/text";
import { Time } from "../ui/Time";
import type { ShowDialog } from "../ui/useDialog";
import { HandOver } from "./HandOver";
import { Listing, Name } from "./Listing";
import { Yourself } from "./Yourself";

type User = Schemas["UserInfo"];

export function People({ show }: { show: ShowDialog }) {
  const { me } = useSession();
  // So that what a leaver still owns can be seen, also after a hand-over that was cut off.
  const owners = useListing(
    "owners",
    (api, page) => api.gateway.GET("/api/v1/gateway/hand-overs/owners", page),
    { enabled: me.administrator },
  ).data;
  const owned = owners && new Map(owners.map(({ ownerId, files }) => [ownerId, files]));
  const files = (user: User) => owned && (owned.get(user.id) ?? 0).toLocaleString();
  const actions = (user: User) =>
    me.administrator && (
      <>
        {!user.revoked && (
          <Button
            variant="quiet"
            onClick={() => show((close) => <Revoke user={user} onClose={close} />)}
          >
            Revoke
          </Button>
        )}
        <Button
          variant="quiet"
          onClick={() => show((close) => <HandOver user={user} onClose={close} />)}
        >
          Hand over
        </Button>
      </>
    );
  return (
    <Listing
      label="people"
      query={useUsers()}
      rowKey={(user) => user.id}
      texts={(user) => [user.name, ...user.roles]}
      empty={
        <Empty icon={Users} title="Nobody is known yet">
          People appear here once they have a device or a role.
        </Empty>
      }
      columns={[
        { heading: "User", cell: (user) => <Name>{user.name}</Name> },
        { heading: "State", cell: state },
        {
          heading: "Roles",
          cell: (user) => (
            <span className="accent">
              <Badges names={user.roles} most={4} />
            </span>
          ),
        },
        ...(me.administrator ? [{ heading: "Files", cell: files }] : []),
        { heading: "Actions", actions: true, cell: actions },
      ]}
    />
  );
}

function state(user: User) {
  if (user.keptUntil !== undefined && !user.revoked)
    return (
      <>
        <Badge tone="warning">Absent from Keycloak</Badge>{" "}
        <span className="muted">
          kept until <Time at={user.keptUntil} dayOnly />
        </span>
      </>
    );
  if (user.successorId !== undefined) return <Badge>Former id</Badge>;
  if (user.deleted) return <Badge>Deleted in Keycloak</Badge>;
  if (user.revoked) return <Badge tone="bad">Revoked</Badge>;
  return user.disabled ? (
    <Badge tone="warning">Disabled in Keycloak</Badge>
  ) : (
    <Badge tone="good">Active</Badge>
  );
}

function Revoke({ user, onClose }: { user: User; onClose: () => void }) {
  const { api } = useSession();
  const revoke = async () => {
    await api.authority.POST("/api/v1/authority/users/revocations", { body: { user: user.id } });
    return `${quote(user.name)} is revoked.`;
  };
  return (
    <FormDialog
      danger
      title={`Revoke ${quote(user.name)} altogether?`}
      submit="Revoke user"
      action={revoke}
      onClose={onClose}
    >
      <Yourself userId={user.id}>
        You will be refused everything until another administrator lets you back in. If there is
        none, Keycloak can make any other user one.
      </Yourself>
      <p>
        They lose every role at once, and can no longer open, list or write files, nor administer or
        audit. Their files keep opening for others.
      </p>
    </FormDialog>
  );
}
