import { policyOf } from "../crypto/capsule";
import type { RoleStanza } from "../crypto/stanza";
import type { Context } from "./context";
import { roleKeyFor } from "./opener";
import type { Access } from "./sealers";
import { type FileInfo, latestOf, openVersion, signedHeader } from "./stored";

export const accessIn = (stanza: RoleStanza): Access => ({
  policy: policyOf(stanza.capsule),
  expires: stanza.expires,
});

/** Who may read a file, as its owner signed it. Only the key shows that it is this file's header. */
export async function accessTo(context: Context, file: FileInfo): Promise<Access> {
  return accessIn((await openVersion(context, await latestOf(context, file))).stanza);
}

/**
 * The same for the owner of a file that they may be unable to open. It is then not `proven`: they
 * signed it, but a gateway could have given the header of another of their files.
 */
export async function startingAccess(context: Context, file: FileInfo) {
  const { stanza } = await signedHeader(context, file);
  const proven = !file.recalledByAdministrator && (await roleKeyFor(context, stanza)) !== undefined;
  return { ...(proven ? await accessTo(context, file) : accessIn(stanza)), proven };
}
