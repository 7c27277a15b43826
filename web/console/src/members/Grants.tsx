import { Users } from "lucide-react";
import type { Schemas } from "../api/client";
import { useMembers } from "../api/queries";
import { useSession } from "../session/context";
import { useRights } from "../session/rights";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Badge, Badges, Empty, Notice } from "../ui/states";
import { quote } from "../ui/text";
import { Until } from "../ui/Until";
import type { ShowDialog } from "../ui/useDialog";
import { ChangeEnd } from "./GrantDialog";
import { Listing, Name } from "./Listing";
import { Yourself } from "./Yourself";

type Member = Schemas["Member"];

export function Grants({ show }: { show: ShowDialog }) {
  const { manages } = useRights();
  const actions = (member: Member) =>
    member.direct &&
    manages(member.role) && (
      <>
        <Button
          variant="quiet"
          onClick={() => show((close) => <ChangeEnd member={member} onClose={close} />)}
        >
          Change end
        </Button>
        <Button
          variant="quiet"
          onClick={() => show((close) => <Revoke member={member} onClose={close} />)}
        >
          Revoke
        </Button>
      </>
    );
  return (
    <Listing
      label="grants"
      query={useMembers()}
      rowKey={(member) => `${member.userId} ${member.role}`}
      texts={(member) => [member.user, member.role, ...member.groups]}
      empty={
        <Empty icon={Users} title="Nobody holds a role yet">
          Grant a role to anyone in Keycloak, import a spreadsheet, or give a role to a whole group.
        </Empty>
      }
      columns={[
        {
          heading: "User",
          cell: (member) => (
            <>
              <Name>{member.user}</Name> {member.disabled && <Badge tone="warning">Disabled</Badge>}
            </>
          ),
        },
        { heading: "Role", cell: (member) => <Badge tone="accent">{member.role}</Badge> },
        {
          heading: "Granted",
          cell: (member) => (
            <>
              {member.direct && "Directly "}
              {member.emergencyUntil && <Badge tone="warning">In an emergency</Badge>}{" "}
              <Badges names={member.groups} most={2} />
            </>
          ),
        },
        { heading: "Last day", cell: (member) => <Until at={member.until} /> },
        { heading: "Actions", actions: true, cell: actions },
      ]}
    />
  );
}

function Revoke({ member, onClose }: { member: Member; onClose: () => void }) {
  const { api } = useSession();
  const revoke = async () => {
    await api.authority.DELETE("/api/v1/authority/members", {
      params: { query: { user: member.userId, role: member.role } },
    });
    return `${quote(member.user)} no longer holds ${quote(member.role)}.`;
  };
  return (
    <FormDialog
      danger
      title={`Revoke ${quote(member.role)} from ${quote(member.user)}?`}
      submit="Revoke role"
      action={revoke}
      onClose={onClose}
    >
      <Yourself userId={member.userId}>You will lose this grant.</Yourself>
      {member.groups.length > 0 ? (
        <Notice tone="warning">
          This takes away only the direct grant. They keep the role while a group gives it:{" "}
          <Badges names={member.groups} />
        </Notice>
      ) : (
        <p>
          The files that they read by this role stop opening for them at once. They keep what they
          have already downloaded.
        </p>
      )}
    </FormDialog>
  );
}
