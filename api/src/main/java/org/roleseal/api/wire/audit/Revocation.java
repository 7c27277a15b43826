package org.roleseal.api.wire.audit;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.InvalidInputException;

/** An event that took access away, and that a restore must therefore not undo. */
public record Revocation(Instant time, AuditEvent event) {
  /** The detail of a role-revoked that leaves the user with the role. */
  public static final String DIRECT_GRANT_STAYS = "no group gives it now; the direct grant stays";

  private static final Set<AuditKind> KINDS =
      Set.of(
          AuditKind.ROLE_REVOKED,
          AuditKind.DEVICE_REVOKED,
          AuditKind.USER_REVOKED,
          AuditKind.MANAGER_REMOVED,
          AuditKind.GROUP_UNMAPPED,
          AuditKind.ROLE_UNLINKED,
          AuditKind.ROLE_RETIRED,
          AuditKind.AGREEMENT_ENDED,
          AuditKind.RECALL);

  /** The kinds of the records from which {@link #in} can make one. */
  public static List<String> recordKinds() {
    return Stream.concat(KINDS.stream(), Stream.of(AuditKind.REAPPLIED))
        .map(AuditKind::word)
        .toList();
  }

  /** What an event revoked, for the first time or again. It keeps nothing of who did it. */
  public static Optional<Revocation> in(Instant time, AuditEvent event) {
    String word = event.is(AuditKind.REAPPLIED) ? event.attempt() : event.kind();
    return KINDS.stream()
        .filter(kind -> kind.word().equals(word) && !DIRECT_GRANT_STAYS.equals(event.detail()))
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
    return kind() == AuditKind.RECALL ? Side.GATEWAY : Side.AUTHORITY;
  }

  /** Whether it names all that its kind needs, as one from a file may not. */
  public boolean namesAll() {
    int roles = event.roles().size();
    return event.roles().stream().allMatch(role -> role.id().matches("[0-9a-f]{16}"))
        && switch (kind()) {
          case ROLE_REVOKED, MANAGER_REMOVED -> event.subject() != null && roles == 1;
          case DEVICE_REVOKED -> event.subject() != null && event.device() != null;
          case USER_REVOKED -> event.subject() != null;
          case GROUP_UNMAPPED -> event.detail() != null && roles == 1;
          case ROLE_UNLINKED -> roles == 2;
          case ROLE_RETIRED -> roles == 1;
          case AGREEMENT_ENDED -> event.partner() != null;
          default ->
              event.file() != null || String.valueOf(event.capsule()).matches("[0-9a-f]{64}");
        };
  }

  /** The same for two revocations of one thing, whatever it was called each time. */
  List<String> target() {
    return Stream.concat(
            Stream.of(event.kind(), event.capsule(), event.detail()).map(String::valueOf),
            Stream.concat(
                    Stream.of(event.subject(), event.device(), event.file(), event.partner()),
                    event.roles().stream())
                .map(named -> named == null ? "" : named.id()))
        .toList();
  }

  private static AuditEvent essence(AuditKind kind, AuditEvent event) {
    boolean recall = kind == AuditKind.RECALL;
    return new AuditEvent(
        kind.word(),
        null,
        Named.SYSTEM,
        recall ? null : event.subject(),
        recall ? List.of() : event.roles(),
        event.device(),
        event.file(),
        event.partner(),
        event.file() == null ? event.capsule() : null,
        kind == AuditKind.GROUP_UNMAPPED ? event.detail() : null);
  }
}
