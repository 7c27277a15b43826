import type { Bytes } from "./bytes";
import type { Decoder } from "./encoding";
import { LIMITS, type Policy } from "./hierarchy";
import { readId, readOrganisationId, readRoleId, type RoleId } from "./ids";
import { HASH_LENGTH } from "./labels";
import { checkName } from "./names";
import { KEY_LENGTH } from "./signing";

/** A space, as its organisation's board lists it. Devices seal and verify by this alone. */
export interface Space {
  id: string;
  name: string;
  /** The role directly above the readers'. Neither has a name on the board. */
  editors: RoleId;
  readers: RoleId;
  archived: boolean;
  /** The roles at each partner that read it; in a view, only the viewer's. */
  partners: Policy;
  nameKeyHash: Bytes;
  /** The public half. */
  editorKey: Bytes;
}

export function readSpace(input: Decoder): Space {
  return {
    id: readId(input),
    name: checkName(input.text(), "A space"),
    editors: readRoleId(input),
    readers: readRoleId(input),
    archived: input.flag(),
    partners: Object.fromEntries(
      input.sortedList(LIMITS.organisations - 1, readPartner, ([id]) => id),
    ),
    nameKeyHash: input.fixed(HASH_LENGTH),
    editorKey: input.fixed(KEY_LENGTH),
  };
}

function readPartner(input: Decoder) {
  const id = readOrganisationId(input);
  const roles = input.sortedList(LIMITS.audience, readRoleId, (role) => role);
  if (roles.length === 0) throw input.damaged("a space has a partner without a role");
  return [id, roles] as const;
}
