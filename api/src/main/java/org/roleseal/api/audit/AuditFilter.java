package org.roleseal.api.audit;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which records to list. A record must meet every condition that is given.
 *
 * @param user the name or id of its actor or subject; a partner's reader is {@code NAME} or {@code
 *     ORG/NAME}
 * @param file a part, in any letter case, of a name that the file has or had; a folder, with a
 *     slash at its end; the file's id, or a capsule's id. The client also takes a space, or today's
 *     path of a file or folder in one, and sends no name from inside it
 * @param role today's name of a role of this organisation
 * @param since the first moment
 * @param until the moment after the last
 * @param actor as the user, but only the one who acted
 * @param kinds any of these, or with none any kind; {@code OPEN} includes {@code TRANSLATION}
 */
public record AuditFilter(
    @Nullable String user,
    @Nullable String file,
    @Nullable String role,
    @Nullable Instant since,
    @Nullable Instant until,
    @Nullable String actor,
    Set<AuditKind> kinds) {
  public static final AuditFilter ALL = new AuditFilter(null, null, null, null, null);

  public AuditFilter {
    kinds = Set.copyOf(kinds);
  }

  /** Records of any kind, whoever acted; {@link #by} and {@link #ofKinds} narrow it. */
  public AuditFilter(
      @Nullable String user,
      @Nullable String file,
      @Nullable String role,
      @Nullable Instant since,
      @Nullable Instant until) {
    this(user, file, role, since, until, null, Set.of());
  }

  public AuditFilter by(@Nullable String who) {
    return new AuditFilter(user, file, role, since, until, who, kinds);
  }

  public AuditFilter about(@Nullable String whichFile) {
    return new AuditFilter(user, whichFile, role, since, until, actor, kinds);
  }

  public AuditFilter ofKinds(Set<AuditKind> wanted) {
    return new AuditFilter(user, file, role, since, until, actor, wanted);
  }
}
