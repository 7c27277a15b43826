package org.roleseal.ejb.authority.requests;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.AccessRequest;
import org.roleseal.api.access.RequestState;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.notices.MailQueue;
import org.roleseal.ejb.authority.notices.Matters;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RequestEntity;
import org.roleseal.persistence.authority.RequestRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserEntity;

/** What both the making and the deciding of a request need. */
@ApplicationScoped
public class Requests {
  /** How long a request waits for a decision. */
  private static final Duration LIFE = Duration.ofDays(30);

  private static final Instant LATEST = Instant.parse("+10000-01-02T00:00:00Z");

  @Inject private SpaceRecords spaces;
  @Inject private MailQueue mail;
  @Inject private Matters matters;

  /** Why a pending request can no longer be approved, if that is so. */
  public static Optional<String> whyLapsed(RequestRecords.Row row, Instant now) {
    Instant until = row.request().until();
    if (row.user().revoked()) {
      return Optional.of("its asker was revoked");
    } else if (row.user().presence() == UserEntity.Presence.DELETED) {
      return Optional.of("its asker has left the directory");
    } else if (row.role().retired()) {
      return Optional.of("the role was retired");
    } else if (until != null && !until.isAfter(now)) {
      return Optional.of("the end that it asked for has passed");
    } else if (row.request().asked().plus(LIFE).isBefore(now)) {
      return Optional.of("nobody decided within " + LIFE.toDays() + " days");
    }
    return Optional.empty();
  }

  /** Whether it can still be decided, which the next timer may have yet to find. */
  public static boolean isOpen(RequestRecords.Row row, Instant now) {
    return row.request().isPending() && whyLapsed(row, now).isEmpty();
  }

  /** Closes the request if it has lapsed, and tells its asker. */
  public void lapseIfDue(Change change, RequestRecords.Row row) {
    whyLapsed(row, change.now())
        .ifPresent(
            why -> {
              row.request().close(RequestState.LAPSED, null, why, change.now());
              change
                  .record(AuditKind.REQUEST_LAPSED, row.user(), row.role())
                  .by(Named.SYSTEM)
                  .detail(why);
              mail.add(change, matters.answer(row));
            });
  }

  /** The user's grants of this role and, for a space's readers, of its editors. */
  Stream<GrantEntity> grantsGiving(Holdings holdings, RoleEntity role) {
    Stream<RoleId> editors =
        Optional.ofNullable(role.spaceId()).stream().map(space -> spaces.get(space).editors());
    return Stream.concat(Stream.of(role.id()), editors).flatMap(id -> holdings.grant(id).stream());
  }

  static void checkEnd(@Nullable Instant until, Instant now) {
    if (until != null && !until.isAfter(now)) {
      throw Refusal.invalid(
          "The end "
              + until
              + " is past by the server's clock: give a later one, or check this machine's clock.");
    } else if (until != null && until.isAfter(LATEST)) {
      throw Refusal.invalid("The end is past the year 9999: give an earlier one, or none.");
    }
  }

  /**
   * @param decides whether the caller decides for its role
   */
  static AccessRequest describe(
      RequestRecords.Row row, Caller caller, boolean decides, Instant now) {
    RequestEntity request = row.request();
    RoleEntity role = row.role();
    boolean own = request.userId().equals(caller.id());
    Optional<String> lapsed = request.isPending() ? whyLapsed(row, now) : Optional.empty();
    return new AccessRequest(
        request.id(),
        row.user().name(),
        request.userId(),
        role.isOfSpace() ? null : role.name(),
        // An asker who was not let in is not to follow a space through its renamings.
        role.isOfSpace() ? (own ? request.askedAs() : role.spaceName()) : null,
        request.edits(),
        request.reason(),
        request.until(),
        request.asked(),
        lapsed.isPresent() ? RequestState.LAPSED : request.state(),
        request.closedBy(),
        request.closed(),
        lapsed.orElse(request.note()),
        decides && !own && isOpen(row, now));
  }
}
