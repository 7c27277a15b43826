package org.roleseal.api.audit;

import java.util.Locale;

/** What a record of the audit trail says has happened. */
public enum AuditKind {
  GRANT,
  /** A direct grant got an earlier end, or its first. The detail is that end, in ISO 8601. */
  GRANT_SHORTENED,
  GRANT_ENDED,
  ROLE_REVOKED,
  /** A direct grant was taken away, and a group still gives the role. */
  DIRECT_GRANT_REVOKED,
  /** No group gives a role any more, and its direct grant stays. */
  GROUP_GRANT_WITHDRAWN,
  DEVICE_REVOKED,
  /** A device lay unused for too long, and lost its keys. */
  DEVICE_LAPSED,
  USER_REVOKED,
  /** A revoked user was let back in. */
  USER_REINSTATED,
  USER_RENAMED,
  USER_DISABLED,
  USER_ENABLED,
  /** The directory ceased to show a user, who is suspended and keeps all that they had. */
  USER_ABSENT,
  USER_DELETED,
  /** A user got what their former id had. The detail is that id. */
  USER_JOINED,
  /** A revoked user's name is in the directory under a new id, which is revoked too. */
  LEAVER_RETURNED,
  ENROLMENT,
  DEVICE_APPROVED,
  /** A device of release 1 added its post-quantum key. */
  DEVICE_UPGRADED,
  SIGN_OUT,
  ROLE_ADDED,
  ROLE_DESCRIBED,
  ROLE_RENAMED,
  ROLE_LINKED,
  ROLE_UNLINKED,
  ROLE_RETIRED,
  /** A reviewer confirmed that a member of a role or a space is to stay. */
  MEMBER_CONFIRMED,
  /** A reviewer took away what a member had by name. Its revocation has a record of its own. */
  MEMBER_REMOVED,
  MANAGER_ADDED,
  MANAGER_REMOVED,
  GROUP_MAPPED,
  GROUP_UNMAPPED,
  /** Someone asked for a role, or to be among a space's readers or editors. */
  REQUESTED,
  REQUEST_APPROVED,
  REQUEST_DENIED,
  REQUEST_WITHDRAWN,
  REQUEST_LAPSED,
  /** The holders of the second role may take the first in an emergency. */
  EMERGENCY_ALLOWED,
  EMERGENCY_DISALLOWED,
  EMERGENCY_TAKEN,
  /** An emergency got an earlier end. The detail is that end, in ISO 8601. */
  EMERGENCY_SHORTENED,
  /** An emergency ended before its time. */
  EMERGENCY_ENDED,
  EMERGENCY_REVIEWED,
  SPACE_CREATED,
  SPACE_RENAMED,
  SPACE_ARCHIVED,
  SPACE_UNARCHIVED,
  SPACE_QUOTA,
  /** A partner's role was let into a space. Those here are let in by links and grants. */
  SPACE_SHARED,
  /** A partner's role, which is the subject, was taken off a space. */
  SPACE_UNSHARED,
  /** An administrator or an auditor was given a space's name key. */
  NAME_KEY,
  HAND_OVER,
  RECOVERY_KEY,
  GENERATION,
  AGREEMENT_OFFERED,
  AGREEMENT_ACCEPTED,
  AGREEMENT_MADE,
  AGREEMENT_ENDED,
  EXPOSURE,
  SENDERS,
  WRITE,
  OPEN,
  /** An open by a partner's reader, as the file's origin sees it. */
  TRANSLATION,
  /** A device opened one of a space's two keys. */
  SPACE_OPENED,
  FOLDER_MADE,
  RENAME,
  /** A file went into a space, or out of one. */
  MOVE,
  SHARE,
  /** A version got a header in today's format, for the same readers. */
  UPGRADE,
  REMOVE,
  RESTORE,
  PURGE,
  /** Earlier versions of a file were deleted. */
  PRUNE,
  RECALL,
  /** A recall was lifted. */
  UNRECALL,
  /** A file, a folder or some headers that an erasure took. The capsule is the erasure's id. */
  ERASED,
  HOLD_PLACED,
  HOLD_LIFTED,
  /** A space got a least time for which it keeps each version. */
  RETENTION_SET,
  /** A retention holds no more for new versions. */
  RETENTION_ENDED,
  /** Files' names were taken out of the records that this one lists. The detail is the reason. */
  ERASURE,
  /** A part of the chain was written to an archive. */
  TRAIL_ARCHIVED,
  /** The records of an archived part were deleted. */
  TRAIL_PRUNED,
  /** A side was put back to an earlier state. */
  RESTORED,
  /** The authority sent its gateway the whole state. */
  RESYNCHRONISED,
  /** A revocation that a restore had lost was applied again. */
  REAPPLIED,
  REFUSAL;

  /** The name as it is written in records, such as {@code role-added}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
