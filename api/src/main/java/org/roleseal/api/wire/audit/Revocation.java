package org.roleseal.api.wire.audit;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.InvalidInputException;

/**
 * An event that took access away, and that a restore must therefore not undo. The lifting of a
 * recall counts as one too, but only to cancel that recall. So does the joining of a user to a new
 * id, since what is revoked from that id may have come from the old one.
 */
public record Revocation(Instant time, AuditEvent event) {
  private static final Set<AuditKind> KINDS =
      Set.of(
          AuditKind.ROLE_REVOKED,
          AuditKind.DIRECT_GRANT_REVOKED,
          AuditKind.GRANT_SHORTENED,
          AuditKind.DEVICE_REVOKED,
          AuditKind.USER_REVOKED,
          AuditKind.USER_JOINED,
          AuditKind.SIGN_OUT,
          AuditKind.MANAGER_REMOVED,
          AuditKind.GROUP_UNMAPPED,
          AuditKind.EMERGENCY_DISALLOWED,
          AuditKind.EMERGENCY_ENDED,
          AuditKind.ROLE_UNLINKED,
          AuditKind.ROLE_RETIRED,
          AuditKind.SPACE_UNSHARED,
          AuditKind.AGREEMENT_ENDED,
          AuditKind.RECALL,
          AuditKind.UNRECALL);

  /** The kinds of the records from which {@link #in} can make one. */
  public static List<String> recordKinds() {
    return Stream.concat(KINDS.stream(), Stream.of(AuditKind.REAPPLIED))
        .map(AuditKind::word)
        .toList();
  }

  /**
   * What an event revoked, for the first time or again. Of who did it, it keeps only {@link
   * #byOwner}.
   */
  public static Optional<Revocation> in(Instant time, AuditEvent event) {
    String word = event.is(AuditKind.REAPPLIED) ? event.attempt() : ReleaseOne.kindOf(event);
    return KINDS.stream()
        .filter(kind -> kind.word().equals(word))
        .findAny()
        .map(kind -> new Revocation(time.truncatedTo(ChronoUnit.MICROS), essence(kind, event)));
  }

  public AuditKind kind() {
    return KINDS.stream()
        .filter(event::is)
        .findAny()
        .orElseThrow(() -> new InvalidInputException("This event revokes nothing."));
  }

  public Side side() {
    return isAboutAFile(kind()) ? Side.GATEWAY : Side.AUTHORITY;
  }

  /** Whether this recall was made by the file's owner, rather than an administrator. */
  public boolean byOwner() {
    return event.subject() != null;
  }

  /**
   * Returns the new end of a grant that was shortened. It is empty only if the record has been
   * edited.
   */
  public Optional<Instant> newEnd() {
    try {
      return Optional.ofNullable(event.detail()).map(Instant::parse);
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /** Whether it names all that its kind needs, as one from a file may not. */
  public boolean namesAll() {
    int roles = event.roles().size();
    return event.roles().stream().allMatch(role -> role.id().matches("[0-9a-f]{16}"))
        && switch (kind()) {
          case ROLE_REVOKED, DIRECT_GRANT_REVOKED, MANAGER_REMOVED, EMERGENCY_ENDED ->
              event.subject() != null && roles == 1;
          case GRANT_SHORTENED -> event.subject() != null && roles == 1 && newEnd().isPresent();
          case DEVICE_REVOKED -> event.subject() != null && event.device() != null;
          case USER_REVOKED, SIGN_OUT -> event.subject() != null;
          case USER_JOINED -> event.subject() != null && event.detail() != null;
          case GROUP_UNMAPPED -> (event.subject() != null || event.detail() != null) && roles == 1;
          case ROLE_UNLINKED, EMERGENCY_DISALLOWED -> roles == 2;
          case ROLE_RETIRED -> roles == 1;
          case SPACE_UNSHARED -> event.subject() != null && event.partner() != null && roles == 1;
          case AGREEMENT_ENDED -> event.partner() != null;
          default ->
              event.file() != null || String.valueOf(event.capsule()).matches("[0-9a-f]{64}");
        };
  }

  /**
   * Identifies what was revoked. Two revocations of one thing give equal lists, even if it was
   * renamed between them.
   */
  List<String> target() {
    AuditKind kind =
        switch (kind()) {
          // Either leaves no direct grant, and release 1's log does not tell them apart.
          case DIRECT_GRANT_REVOKED -> AuditKind.ROLE_REVOKED;
          case UNRECALL -> AuditKind.RECALL;
          default -> kind();
        };
    String detail =
        kind == AuditKind.GROUP_UNMAPPED || kind == AuditKind.USER_JOINED ? event.detail() : null;
    return Stream.concat(
            Stream.of(kind, event.capsule(), detail).map(String::valueOf),
            Stream.concat(
                    Stream.of(event.subject(), event.device(), event.file(), event.partner()),
                    event.roles().stream())
                .map(named -> named == null ? "" : named.id()))
        .toList();
  }

  private static AuditEvent essence(AuditKind kind, AuditEvent event) {
    boolean recall = isAboutAFile(kind);
    return new AuditEvent(
        kind.word(),
        null,
        Named.SYSTEM,
        recall ? recallingOwner(event) : event.subject(),
        recall ? List.of() : event.roles(),
        event.device(),
        event.file(),
        event.partner(),
        event.file() == null ? event.capsule() : null,
        switch (kind) {
          case GROUP_UNMAPPED -> ReleaseOne.pathOfGroup(event);
          case GRANT_SHORTENED, USER_JOINED -> event.detail();
          default -> null;
        });
  }

  private static boolean isAboutAFile(AuditKind kind) {
    return kind == AuditKind.RECALL || kind == AuditKind.UNRECALL;
  }

  /** A recall that was applied again has a subject only if its owner made it. */
  private static @Nullable Named recallingOwner(AuditEvent event) {
    Named owner = event.subject();
    boolean own =
        event.is(AuditKind.RECALL) && owner != null && owner.id().equals(event.actor().id());
    return own || event.is(AuditKind.REAPPLIED) ? owner : null;
  }
}
