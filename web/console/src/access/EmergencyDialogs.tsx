import { useState } from "react";
import { Link } from "react-router";
import { body, type Schemas } from "../api/client";
import { RoleField } from "../members/pickers";
import { useSession } from "../session/context";
import { useRights } from "../session/rights";
import { addressOf } from "../shell/address";
import { Select } from "../ui/choices";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Notice } from "../ui/states";
import { quote } from "../ui/text";
import { momentText } from "../ui/Time";
import { NoteField, Reason, ReasonField } from "./parts";
import { spanText, UNITS } from "./spans";

interface RuleProps {
  rule: Schemas["EmergencyRule"];
  onClose: () => void;
}

interface EmergencyProps {
  emergency: Schemas["Emergency"];
  onClose: () => void;
}

const UNIT_WORDS = { minute: "minutes", hour: "hours", day: "days" };

export function Allow({ onClose }: { onClose: () => void }) {
  const { api } = useSession();
  const [role, setRole] = useState("");
  const [eligible, setEligible] = useState("");
  const [count, setCount] = useState("1");
  const [unit, setUnit] = useState<keyof typeof UNITS>("hour");
  const allow = async () => {
    const seconds = Number(count) * UNITS[unit];
    await api.authority.POST("/api/v1/authority/emergency-rules", {
      body: { role, eligible, seconds },
    });
    return `The holders of ${quote(eligible)} may take ${quote(role)} for ${spanText(seconds)}.`;
  };
  return (
    <FormDialog title="Allow emergency access" submit="Add rule" action={allow} onClose={onClose}>
      <RoleField label="Role to take" value={role} onChange={setRole} />
      <RoleField label="By holders of" value={eligible} onChange={setEligible} />
      <div className="pair">
        <TextField required type="number" label="For" min={1} value={count} onChange={setCount} />
        <Select label="Unit" options={UNIT_WORDS} value={unit} onChange={setUnit} />
      </div>
      <p className="muted">
        They, and the holders of its seniors, can then read all that the role reads without asking
        anyone. A rule for the same two roles is replaced.
      </p>
    </FormDialog>
  );
}

export function Disallow({ rule: { role, eligible }, onClose }: RuleProps) {
  const { api } = useSession();
  const disallow = async () => {
    await api.authority.DELETE("/api/v1/authority/emergency-rules", {
      params: { query: { role, eligible } },
    });
    return "The rule is removed.";
  };
  return (
    <FormDialog
      danger
      title={`Stop the holders of ${quote(eligible)} from taking ${quote(role)}?`}
      submit="Remove rule"
      action={disallow}
      onClose={onClose}
    >
      <p>Whoever holds the role by this rule alone loses it at once.</p>
    </FormDialog>
  );
}

export function Take({ rule: { role, seconds }, onClose }: RuleProps) {
  const { api, settings } = useSession();
  const [reason, setReason] = useState("");
  const take = async () => {
    const { until } = await body(
      api.authority.POST("/api/v1/authority/emergencies", { body: { role, reason } }),
    );
    return `You hold ${quote(role)} until ${momentText(settings.timeZone, Date.parse(until))}.`;
  };
  return (
    <FormDialog
      danger
      title={`Take ${quote(role)} for ${spanText(seconds)}?`}
      submit="Take the role"
      action={take}
      onClose={onClose}
    >
      <ReasonField value={reason} onChange={setReason} />
      <Notice tone="warning">
        Its managers are alerted, and each file that you open is on the audit trail.
      </Notice>
    </FormDialog>
  );
}

export function End({ emergency: { id, user, userId, role }, onClose }: EmergencyProps) {
  const { api, me } = useSession();
  const own = userId === me.id;
  const end = async () => {
    await api.authority.POST("/api/v1/authority/emergencies/{id}/ending", {
      params: { path: { id } },
    });
    return "The emergency access has ended.";
  };
  return (
    <FormDialog
      title={own ? `Give ${quote(role)} back?` : `Take ${quote(role)} back from ${quote(user)}?`}
      submit="End it now"
      action={end}
      onClose={onClose}
    >
      <p>It ends at once, and stays on the list until it is reviewed.</p>
    </FormDialog>
  );
}

export function Review({ emergency, onClose }: EmergencyProps) {
  const { api } = useSession();
  const { overseer } = useRights();
  const [note, setNote] = useState("");
  const review = async () => {
    await api.authority.POST("/api/v1/authority/emergencies/{id}/review", {
      params: { path: { id: emergency.id } },
      body: { note },
    });
    return "Your review is on the record.";
  };
  return (
    <FormDialog
      title={`${quote(emergency.user)} took ${quote(emergency.role)}`}
      submit="Mark as reviewed"
      action={review}
      onClose={onClose}
    >
      <Reason reason={emergency.reason} />
      {overseer && (
        <Link to={addressOf("/audit", { user: emergency.user })}>
          See what they opened, on the audit trail
        </Link>
      )}
      {emergency.running && <Notice>It is still running, and a review does not end it.</Notice>}
      <NoteField value={note} onChange={setNote} />
    </FormDialog>
  );
}
