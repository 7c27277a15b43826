import { useState } from "react";
import { body, type Schemas } from "../api/client";
import { messageOf } from "../api/problem";
import { useChoices } from "../files/AccessFields";
import { offered } from "../files/role-choice";
import { GroupField, UserField } from "../members/pickers";
import { type Session, useSession } from "../session/context";
import { useRights } from "../session/rights";
import { Select } from "../ui/choices";
import { Combobox } from "../ui/Combobox";
import { endOf } from "../ui/days";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Notice } from "../ui/states";
import { bestFirst, quote } from "../ui/text";
import { LastDayField } from "../ui/Until";
import { paramsOf } from "./details";
import { writeHeaders } from "./jobs";
import type { Space } from "./space";

type Grantee = Schemas["Grantee"];
type Right = Schemas["Allowance"]["right"];

interface MemberProps {
  space: Space;
  onClose: () => void;
}

export const isPartners = ({ kind, name }: Grantee) => kind === "ROLE" && name.includes("/");

function rightsFor(grantee: Grantee): Partial<Record<Right, string>> {
  return {
    READ: "Read",
    ...(!isPartners(grantee) && { EDIT: "Read and edit" }),
    ...(grantee.kind === "USER" && { MANAGE: "Read, edit and manage" }),
  };
}

export function AllowDialog({ space, onClose }: MemberProps) {
  const session = useSession();
  const [kind, setKind] = useState<Grantee["kind"]>("ROLE");
  const [name, setName] = useState("");
  const [wanted, setWanted] = useState<Right>("READ");
  const [lastDay, setLastDay] = useState("");
  const grantee = { kind, name: name.trim() };
  const right = wanted in rightsFor(grantee) ? wanted : "READ";
  const ends = kind === "USER" && right !== "MANAGE";
  const allow = async () => {
    const until = ends && lastDay !== "" ? endOf(lastDay, session.settings.timeZone) : undefined;
    await session.api.authority.POST("/api/v1/authority/spaces/{space}/allowances", {
      params: paramsOf(space),
      body: { grantee, right, until },
    });
    return `Let ${quote(grantee.name)} in.${followUp(session, space, grantee)}`;
  };
  return (
    <FormDialog
      title={`Let into ${quote(space.name)}`}
      submit="Let in"
      action={allow}
      onClose={onClose}
    >
      <Select
        label="Who"
        options={{ ROLE: "A role, here or at a partner", USER: "A person", GROUP: "A group" }}
        value={kind}
        onChange={(next) => {
          setKind(next);
          setName("");
        }}
      />
      <NameField kind={kind} value={name} onChange={setName} />
      <Select label="May" options={rightsFor(grantee)} value={right} onChange={setWanted} />
      {ends && <LastDayField value={lastDay} onChange={setLastDay} />}
      {isPartners(grantee) ? (
        <Notice>
          A partner only reads. A manager&apos;s browser then seals each version to it, which takes
          a while in a large space and sends no content.
        </Notice>
      ) : (
        <p className="muted">This holds at once, for every version of every file.</p>
      )}
    </FormDialog>
  );
}

export function DenyDialog({ space, grantee, onClose }: MemberProps & { grantee: Grantee }) {
  const session = useSession();
  const deny = async () => {
    const request = { params: paramsOf(space), body: grantee };
    const { members } = await body(
      session.api.authority.POST("/api/v1/authority/spaces/{space}/denials", request),
    );
    const stays = grantee.kind === "USER" && members.some(({ user }) => user === grantee.name);
    const note = stays ? " They still get in another way, which “Who reads, and why” shows." : "";
    return `Took ${quote(grantee.name)} off.${note}${followUp(session, space, grantee)}`;
  };
  return (
    <FormDialog
      title={`Take ${quote(grantee.name)} off ${quote(space.name)}?`}
      submit="Take off"
      danger
      action={deny}
      onClose={onClose}
    >
      <p>
        Whoever is let in by this alone loses the space at once. Those with another way in stay.
        {isPartners(grantee) &&
          " If the partner keeps another role here, that relies on its gateway until every version is sealed again."}
      </p>
      <p className="muted">It does not take back what they have opened already.</p>
    </FormDialog>
  );
}

/** Begins the run that a change of partners' roles needs, or says who must. */
function followUp(session: Session, space: Space, grantee: Grantee): string {
  if (!isPartners(grantee)) return "";
  if (space.right !== "MANAGE") return " A manager must now choose “Seal them now” on this page.";
  writeHeaders(session, space);
  return "";
}

interface NameProps {
  value: string;
  onChange: (name: string) => void;
}

/** Managing a space gives no right to search the directory, so some must type the whole name. */
function NameField({ kind, ...field }: NameProps & { kind: Grantee["kind"] }) {
  const { administrator, grants } = useRights();
  if (kind === "ROLE") return <RoleField {...field} />;
  if (kind === "USER") {
    if (grants) return <UserField {...field} />;
    return <TextField label="User" hint="Their whole user name." required {...field} />;
  }
  if (administrator) return <GroupField {...field} />;
  return (
    <TextField label="Group" hint="Its whole path, such as /staff/surgeons." required {...field} />
  );
}

function RoleField({ value, onChange }: NameProps) {
  const { data, error } = useChoices();
  const options = data ? offered(data).map(({ label }) => ({ value: label })) : [];
  return (
    <Combobox
      required
      label="Role"
      placeholder="Type to find a role"
      hint={data?.unavailable
        .map(({ name, why }) => `The roles of ${quote(name)} are not on offer. ${why}`)
        .join(" ")}
      text={value}
      onText={onChange}
      onPick={onChange}
      options={bestFirst(options, value, (option) => option.value)}
      none={error ? messageOf(error) : data ? "There is no role of that name." : "Loading…"}
    />
  );
}
