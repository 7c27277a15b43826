package org.roleseal.api.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What happened.
 *
 * @param kind the word of an {@link AuditKind}; text, so that a newer server's records verify too
 * @param attempt for a refusal, the kind that it would have been, where that is known; for what is
 *     reapplied, its own kind
 * @param subject the person it was done to; for a file its owner, or if detached its writer
 * @param roles this organisation's roles that it concerns
 * @param capsule the id of the capsule that was written or asked for
 */
public record AuditEvent(
    String kind,
    @Nullable String attempt,
    Named actor,
    @Nullable Named subject,
    List<Named> roles,
    @Nullable Named device,
    @Nullable Named file,
    @Nullable Named partner,
    @Nullable String capsule,
    @Nullable String detail) {
  public boolean is(AuditKind wanted) {
    return kind.equals(wanted.word());
  }

  /** The same event with this detail and, if it has a file and one is given, this name for it. */
  public AuditEvent withTexts(@Nullable String fileName, @Nullable String newDetail) {
    Named named = file == null || fileName == null ? file : new Named(file.id(), fileName);
    return new AuditEvent(
        kind, attempt, actor, subject, roles, device, named, partner, capsule, newDetail);
  }
}
