import { useState } from "react";
import type { Schemas } from "../api/client";
import { RoleField } from "../members/pickers";
import { useSession } from "../session/context";
import { Select } from "../ui/choices";
import { dateIn, endOf } from "../ui/days";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { quote } from "../ui/text";
import { LastDayField, Until } from "../ui/Until";
import { NoteField, Reason, ReasonField } from "./parts";

type Request = Schemas["AccessRequest"];

interface RequestProps {
  request: Request;
  onClose: () => void;
}

const WISHES = { role: "A role", read: "To read a space", edit: "To edit a space" };

function wishOf({ role, space = "", edit }: Request): string {
  return role ? `hold ${quote(role)}` : `${edit ? "edit" : "read"} the space ${quote(space)}`;
}

export function Ask({ onClose }: { onClose: () => void }) {
  const { api, settings } = useSession();
  const [wish, setWish] = useState<keyof typeof WISHES>("role");
  const [role, setRole] = useState("");
  const [space, setSpace] = useState("");
  const [reason, setReason] = useState("");
  const [lastDay, setLastDay] = useState("");
  const ask = async () => {
    const what = wish === "role" ? { role } : { space, edit: wish === "edit" };
    const until = lastDay === "" ? undefined : endOf(lastDay, settings.timeZone);
    await api.authority.POST("/api/v1/authority/requests", { body: { ...what, reason, until } });
    return "Your request waits for a decision.";
  };
  return (
    <FormDialog title="Ask for access" submit="Ask" action={ask} onClose={onClose}>
      <Select label="I ask for" options={WISHES} value={wish} onChange={setWish} />
      {wish === "role" ? (
        <RoleField any value={role} onChange={setRole} />
      ) : (
        <TextField
          required
          label="Space"
          hint="Its exact name, which someone who is in it can tell you."
          value={space}
          onChange={setSpace}
        />
      )}
      <ReasonField value={reason} onChange={setReason} />
      <LastDayField value={lastDay} onChange={setLastDay} />
    </FormDialog>
  );
}

export function Approve({ request, onClose }: RequestProps) {
  const { api, settings } = useSession();
  const [lastDay, setLastDay] = useState("");
  const [note, setNote] = useState("");
  const approve = async () => {
    await api.authority.POST("/api/v1/authority/requests/{id}/approval", {
      params: { path: { id: request.id } },
      body: { note, until: lastDay === "" ? undefined : endOf(lastDay, settings.timeZone) },
    });
    return `${quote(request.user)} may now ${wishOf(request)}.`;
  };
  return (
    <FormDialog
      title={`Let ${quote(request.user)} ${wishOf(request)}?`}
      submit="Approve request"
      action={approve}
      onClose={onClose}
    >
      <Asked request={request} />
      <TextField
        type="date"
        label="Another last day"
        hint="Optional. What they hold already is never shortened."
        min={dateIn(settings.timeZone, Date.now())}
        max="8999-12-31"
        value={lastDay}
        onChange={setLastDay}
      />
      <NoteField value={note} onChange={setNote} />
    </FormDialog>
  );
}

export function Deny({ request, onClose }: RequestProps) {
  const { api } = useSession();
  const [note, setNote] = useState("");
  const deny = async () => {
    await api.authority.POST("/api/v1/authority/requests/{id}/denial", {
      params: { path: { id: request.id } },
      body: { note },
    });
    return `The request of ${quote(request.user)} is denied.`;
  };
  return (
    <FormDialog
      danger
      title={`Deny the request of ${quote(request.user)} to ${wishOf(request)}?`}
      submit="Deny request"
      action={deny}
      onClose={onClose}
    >
      <Asked request={request} />
      <NoteField value={note} onChange={setNote} />
    </FormDialog>
  );
}

export function Withdraw({ request, onClose }: RequestProps) {
  const { api } = useSession();
  const withdraw = async () => {
    await api.authority.POST("/api/v1/authority/requests/{id}/withdrawal", {
      params: { path: { id: request.id } },
    });
    return "Your request is withdrawn.";
  };
  return (
    <FormDialog
      title={`Withdraw your request to ${wishOf(request)}?`}
      submit="Withdraw request"
      action={withdraw}
      onClose={onClose}
    >
      <p>You can ask again later.</p>
    </FormDialog>
  );
}

function Asked({ request }: { request: Request }) {
  return (
    <dl className="facts">
      <dt>Reason</dt>
      <dd>
        <Reason reason={request.reason} />
      </dd>
      <dt>Last day</dt>
      <dd>
        <Until at={request.until} />
      </dd>
    </dl>
  );
}
