import { useState } from "react";
import { body, type Schemas } from "../api/client";
import { useLoad, useRoles } from "../api/queries";
import { nameKey } from "../crypto/names";
import { useSession } from "../session/context";
import { useRights } from "../session/rights";
import { dateIn, endOf } from "../ui/days";
import { FormDialog } from "../ui/Dialog";
import { Checkbox } from "../ui/fields";
import { Notice } from "../ui/states";
import { quote } from "../ui/text";
import { LastDayField, Until } from "../ui/Until";
import { useSettled } from "../ui/useSettled";
import { RoleField, UserField } from "./pickers";

type Status = Schemas["GrantStatus"];

const NEW_GRANT: Status = { revoked: false, direct: false };

export function GrantDialog(props: { role?: string; onClose: () => void }) {
  const { me } = useSession();
  const [user, setUser] = useState("");
  const [role, setRole] = useState(props.role ?? "");
  const [lastDay, setLastDay] = useState("");
  const [letBackIn, setLetBackIn] = useState<string>();
  const seen = useStatus(user.trim(), role.trim());
  const grant = useGrant();
  const removesEnd = seen.until !== undefined && lastDay === "";
  return (
    <FormDialog
      title="Grant a role"
      submit={removesEnd ? "Grant with no end" : "Grant"}
      ready={!seen.revoked || letBackIn === user}
      action={() => grant(user.trim(), role.trim(), lastDay, seen)}
      onClose={props.onClose}
    >
      <UserField
        hint="Anyone in Keycloak. They need not have signed in yet."
        value={user}
        onChange={setUser}
      />
      <RoleField value={role} onChange={setRole} />
      <LastDayField value={lastDay} onChange={setLastDay} />
      {seen.direct && <Held until={seen.until} lastDay={lastDay} />}
      {seen.revoked && (
        <Notice tone="warning">
          {quote(user)} was revoked. Only an administrator can let them back in.
        </Notice>
      )}
      {seen.revoked && me.administrator && (
        <Checkbox
          label="Let them back in"
          checked={letBackIn === user}
          onChange={(on) => setLetBackIn(on ? user : undefined)}
        />
      )}
    </FormDialog>
  );
}

/** The server refuses this if the grant has gone meanwhile, so it never grants. */
export function ChangeEnd({ member, onClose }: { member: Schemas["Member"]; onClose: () => void }) {
  const { timeZone } = useSession().settings;
  const { user, role, directUntil: until } = member;
  const before = until ? dateIn(timeZone, Date.parse(until) - 1) : "";
  const [lastDay, setLastDay] = useState(before);
  const grant = useGrant();
  return (
    <FormDialog
      title={`When does ${quote(user)} lose ${quote(role)}?`}
      submit="Save"
      ready={lastDay !== before}
      action={() => grant(user, role, lastDay, { revoked: false, direct: true, until })}
      onClose={onClose}
    >
      <LastDayField value={lastDay} onChange={setLastDay} />
      {member.groups.length > 0 && (
        <Notice>This ends the direct grant. They keep the role while a group gives it too.</Notice>
      )}
    </FormDialog>
  );
}

function Held({ until, lastDay }: { until?: string; lastDay: string }) {
  if (until === undefined) return <Notice>They hold this role already, with no end.</Notice>;
  return (
    <Notice tone="warning">
      They hold this role until <Until at={until} />.{" "}
      {lastDay === "" ? "An empty last day removes that end." : "This replaces that end."}
    </Notice>
  );
}

/** Until it is known, the grant passes for a new one, which the server refuses if it is not. */
function useStatus(user: string, role: string): Status {
  const { manages } = useRights();
  const grantable = useRoles().data?.some(
    ({ name }) => nameKey(name) === nameKey(role) && manages(name),
  );
  const settled = useSettled(user) === user;
  const { data } = useLoad(
    ["grant status", user, role],
    (api) =>
      body(
        api.authority.GET("/api/v1/authority/members/status", {
          params: { query: { user, role } },
        }),
      ),
    { enabled: settled && user !== "" && grantable === true },
  );
  return data ?? NEW_GRANT;
}

/** Grants only if things still stand as they were seen. */
function useGrant() {
  const { api, settings } = useSession();
  return async (user: string, role: string, lastDay: string, seen: Status) => {
    const until = lastDay === "" ? undefined : endOf(lastDay, settings.timeZone);
    const granted = await body(
      api.authority.POST("/api/v1/authority/members/confirmations", {
        body: { grant: { user, role, until }, seen },
      }),
    );
    const back = seen.revoked ? "is let back in, and " : "";
    return `${quote(granted.user)} ${back}holds ${quote(granted.role)}.`;
  };
}
