package org.roleseal.api.wire.audit;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;

/**
 * Reads what release 1 said only in a record's detail. Its records are hashed and never change, so
 * these texts are a format, and nothing writes them.
 */
public final class ReleaseOne {
  private static final Map<String, AuditKind> KINDS_OF_ROLE_REVOKED =
      Map.of(
          "a group still gives it", AuditKind.DIRECT_GRANT_REVOKED,
          "no group gives it now; the direct grant stays", AuditKind.GROUP_GRANT_WITHDRAWN);

  private ReleaseOne() {}

  /** Returns the name of the kind under which the current release would record this event. */
  static String kindOf(AuditEvent event) {
    return event.is(AuditKind.ROLE_REVOKED) && event.detail() != null
        ? KINDS_OF_ROLE_REVOKED.getOrDefault(event.detail(), AuditKind.ROLE_REVOKED).word()
        : event.kind();
  }

  /**
   * Returns the path of the group that was unmapped. It is null for records of later releases,
   * which name the group as their subject.
   */
  public static @Nullable String pathOfGroup(AuditEvent event) {
    return event.subject() == null ? event.detail() : null;
  }
}
