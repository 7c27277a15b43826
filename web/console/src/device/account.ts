import type { Bytes } from "../crypto/bytes";
import type { OrganisationId } from "../crypto/ids";

/** One user of one organisation. Each has a device of their own in this browser. */
export interface Account {
  home: OrganisationId;
  organisation: string;
  userId: string;
  nameKey: Bytes;
}

export const deviceRecordOf = ({ home, userId }: Pick<Account, "home" | "userId">) =>
  `device/${home}/${userId}`;
