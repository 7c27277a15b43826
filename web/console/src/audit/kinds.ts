import type { Tone } from "../ui/states";

interface Kind {
  words: string;
  /** Where the words alone do not say it. */
  meaning?: string;
  tone?: Tone;
}

/** Each kind of record, by the word that it has in the trail. */
export const KINDS: Record<string, Kind> = {
  open: { words: "Open", tone: "accent" },
  translation: { words: "Translation", meaning: "opened by a partner's reader", tone: "accent" },
  refusal: { words: "Refusal", tone: "bad" },
  write: { words: "Write", tone: "accent" },
  "space-opened": { words: "Space opened", meaning: "a device opened one of its keys" },
  "folder-made": { words: "Folder made" },
  rename: { words: "Rename" },
  move: { words: "Move", meaning: "into a space, or out of one" },
  share: { words: "Share" },
  upgrade: { words: "Upgrade", meaning: "a new header in format 2, for the same readers" },
  remove: { words: "Remove", meaning: "moved to the bin" },
  restore: { words: "Restore", meaning: "taken out of the bin" },
  purge: { words: "Purge", meaning: "deleted for good", tone: "warning" },
  prune: { words: "Prune", meaning: "earlier versions deleted for good", tone: "warning" },
  recall: { words: "Recall", tone: "warning" },
  unrecall: { words: "Recall lifted" },
  "hand-over": { words: "Hand-over" },
  grant: { words: "Grant" },
  "grant-shortened": { words: "Grant shortened", meaning: "it ends sooner", tone: "warning" },
  "grant-ended": { words: "Grant ended", tone: "warning" },
  "role-revoked": { words: "Role revoked", tone: "warning" },
  "direct-grant-revoked": {
    words: "Direct grant revoked",
    meaning: "a group still gives the role",
  },
  "group-grant-withdrawn": { words: "Group grant withdrawn", meaning: "the direct grant stays" },
  "user-revoked": { words: "User revoked", tone: "warning" },
  "user-reinstated": { words: "User reinstated", meaning: "let back in after being revoked" },
  "user-renamed": { words: "User renamed" },
  "user-disabled": { words: "User disabled" },
  "user-enabled": { words: "User enabled" },
  "user-absent": { words: "User absent", meaning: "from the directory", tone: "warning" },
  "user-deleted": { words: "User deleted" },
  "user-joined": { words: "User joined", meaning: "to their former id" },
  "leaver-returned": { words: "Leaver returned", meaning: "under a new id", tone: "warning" },
  "sign-out": { words: "Sign-out" },
  enrolment: { words: "Enrolment", meaning: "a new device" },
  "device-approved": { words: "Device approved" },
  "device-upgraded": { words: "Device upgraded" },
  "device-revoked": { words: "Device revoked", tone: "warning" },
  "device-lapsed": { words: "Device lapsed", meaning: "unused for too long", tone: "warning" },
  "role-added": { words: "Role added" },
  "role-described": { words: "Role described" },
  "role-renamed": { words: "Role renamed" },
  "role-linked": { words: "Role linked" },
  "role-unlinked": { words: "Role unlinked" },
  "role-retired": { words: "Role retired", tone: "warning" },
  "manager-added": { words: "Manager added" },
  "manager-removed": { words: "Manager removed" },
  "group-mapped": { words: "Group mapped" },
  "group-unmapped": { words: "Group unmapped" },
  "space-created": { words: "Space created" },
  "space-renamed": { words: "Space renamed" },
  "space-archived": { words: "Space archived" },
  "space-unarchived": { words: "Space unarchived" },
  "space-quota": { words: "Space quota" },
  "space-shared": { words: "Space shared", meaning: "a partner's role was let in" },
  "space-unshared": { words: "Space unshared", meaning: "a partner's role was taken off" },
  "name-key": { words: "Name key", meaning: "given to an administrator or an auditor" },
  "agreement-offered": { words: "Agreement offered" },
  "agreement-accepted": { words: "Agreement accepted" },
  "agreement-made": { words: "Agreement made" },
  "agreement-ended": { words: "Agreement ended", tone: "warning" },
  exposure: { words: "Exposure", meaning: "the roles that a partner may seal to" },
  senders: { words: "Senders", meaning: "who may seal to a partner" },
  "recovery-key": { words: "Recovery key" },
  generation: { words: "Generation", meaning: "the organisation's keys were renewed" },
  restored: { words: "Restored", meaning: "a server was put back to an earlier state" },
  resynchronised: { words: "Resynchronised", meaning: "the gateway was sent the whole state" },
  reapplied: { words: "Reapplied", meaning: "a revocation that a restore had lost" },
};

export function kindOf({ kind, attempt }: { kind: string; attempt?: string }): Kind {
  if (kind !== "refusal") return KINDS[kind] ?? { words: kind };
  return {
    words: `Refused ${attempt?.replaceAll("-", " ") ?? ""}`,
    meaning: attempt === "translation" ? "an open by a partner's reader" : undefined,
    tone: "bad",
  };
}
