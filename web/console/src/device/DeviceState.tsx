import type { Schemas } from "../api/client";
import { Badge } from "../ui/states";

const BADGES = {
  ACTIVE: <Badge tone="good">Active</Badge>,
  PENDING: <Badge tone="warning">Pending</Badge>,
  LAPSED: (
    <>
      <Badge>Lapsed</Badge>
      <small>Unused for too long: signing in on it enrols it again</small>
    </>
  ),
  REVOKED: <Badge>Revoked</Badge>,
};

export function DeviceState({ state }: { state: Schemas["DeviceInfo"]["state"] }) {
  return BADGES[state];
}
