import { useState } from "react";
import { body, type Api } from "../api/client";
import { messageOf } from "../api/problem";
import { useLoad, useRoles } from "../api/queries";
import { useRights } from "../session/rights";
import { Combobox, type Option } from "../ui/Combobox";
import { bestFirst, matches } from "../ui/text";
import { useSettled } from "../ui/useSettled";

interface PickerProps {
  value: string;
  onChange: (value: string) => void;
}

interface SearchProps extends PickerProps {
  label: string;
  placeholder: string;
  hint?: string;
  /** Which search this is, for the cache. */
  kind: string;
  search: (api: Api, text: string) => Promise<Option[]>;
}

/** Suggests only what fits the text as it is now, so that Enter never takes an earlier find. */
function ServerSearch({ kind, search, value, onChange, ...field }: SearchProps) {
  const text = value.trim();
  const enabled = useSettled(text) === text;
  const { data, error } = useLoad(["search", kind, text], (api) => search(api, text), { enabled });
  const found = data ?? [];
  return (
    <Combobox
      {...field}
      required
      text={value}
      onText={onChange}
      onPick={onChange}
      options={[
        ...bestFirst(found, text, (one) => one.value),
        ...found.filter((one) => !matches(text, one.value)),
      ]}
      none={error ? messageOf(error) : data ? "Keycloak has none like that." : "Searching…"}
    />
  );
}

async function findUsers(api: Api, text: string): Promise<Option[]> {
  const found = await body(
    api.authority.GET("/api/v1/authority/directory/users", { params: { query: { text } } }),
  );
  return found.items.map((user) => ({
    value: user.name,
    detail: user.disabled ? "disabled" : user.fullName,
  }));
}

async function findGroups(api: Api, text: string): Promise<Option[]> {
  const found = await body(
    api.authority.GET("/api/v1/authority/directory/groups", { params: { query: { text } } }),
  );
  return found.items.map((group) => ({ value: group.path }));
}

export function UserField(props: PickerProps & { label?: string; hint?: string }) {
  return (
    <ServerSearch
      label="User"
      placeholder="Search by name or mail address"
      kind="users"
      search={findUsers}
      {...props}
    />
  );
}

export function GroupField(props: PickerProps) {
  return (
    <ServerSearch
      label="Group"
      placeholder="Search Keycloak's groups"
      kind="groups"
      search={findGroups}
      {...props}
    />
  );
}

/** One of the roles that the caller may grant or, with `any`, one of all that can be held. */
export function RoleField(props: PickerProps & { label?: string; any?: boolean }) {
  const { label = "Role", any = false, value, onChange } = props;
  const { manages } = useRights();
  const [typed, setTyped] = useState(false);
  const roles = (useRoles().data ?? []).filter(
    (role) => !role.retired && (any || manages(role.name)),
  );
  const noneToGrant =
    roles.length === 0 ? "Add a role first." : "You can grant no role of that name.";
  return (
    <Combobox
      required
      label={label}
      placeholder="Type to find a role"
      text={value}
      onText={(text) => {
        setTyped(true);
        onChange(text);
      }}
      onPick={onChange}
      options={bestFirst(roles, typed ? value : "", (role) => role.name).map((role) => ({
        value: role.name,
        detail: role.description,
      }))}
      none={any ? "There is no role of that name." : noneToGrant}
    />
  );
}
