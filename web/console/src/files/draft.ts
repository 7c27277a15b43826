import type { Policy } from "../crypto/hierarchy";
import type { Choices } from "../device/boards";
import { checkExpiry } from "../engine/expiry";
import type { Access } from "../engine/sealers";
import { instantOf, timeIn } from "../ui/days";
import { labelsOf, policyOf } from "./role-choice";

/** Who may read a file, as it is being chosen. */
export interface Draft extends Access {
  /** The text of the expiry's field, which has no seconds. */
  expiry: string;
}

export function draftOf(access: Access | null | undefined, zone: string): Draft {
  const { policy = {}, expires } = access ?? {};
  return { policy, expires, expiry: expires ? timeIn(zone, expires.getTime()) : "" };
}

export function withExpiry(draft: Draft, expiry: string, zone: string): Draft {
  return { ...draft, expiry, expires: expiry === "" ? undefined : instantOf(expiry, zone) };
}

/** Only what is on show is ever sealed to, whatever the draft began with. */
const shown = (choices: Choices, policy: Policy) => policyOf(choices, labelsOf(choices, policy));

export function accessOf(choices: Choices, { policy, expires }: Draft): Access {
  return { policy: shown(choices, policy), expires: checkExpiry(expires) };
}

export function isReady(choices: Choices | undefined, { policy }: Draft): boolean {
  return choices !== undefined && choices.home.id in shown(choices, policy);
}
