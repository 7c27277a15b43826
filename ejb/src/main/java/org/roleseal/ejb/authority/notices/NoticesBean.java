package org.roleseal.ejb.authority.notices;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.Notice;
import org.roleseal.api.access.RequestState;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.access.ClearedNotices;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.membership.Deciders;
import org.roleseal.ejb.authority.requests.Requests;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.authority.EmergencyRecords;
import org.roleseal.persistence.authority.NoticeRecords;
import org.roleseal.persistence.authority.RequestRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.Sight;

/**
 * Works a caller's notices out from how things stand. So one goes once anybody has dealt with it,
 * and a new manager gets those that are waiting.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class NoticesBean {
  @Inject private Callers callers;
  @Inject private Deciders deciders;
  @Inject private RequestRecords requests;
  @Inject private EmergencyRecords emergencies;
  @Inject private NoticeRecords records;
  @Inject private Matters matters;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  /** By kind, with emergencies first, and then newest first. */
  public Page<Notice> list(@Nullable String after) {
    Caller caller = callers.current();
    Map<RoleId, List<String>> managers = new HashMap<>();
    Function<RoleEntity, List<String>> managersOf =
        role -> managers.computeIfAbsent(role.id(), _ -> deciders.managersOf(role));
    return Paging.pageOfAll(
        inSight(caller).filter(matter -> isFor(caller, matter, managersOf)).toList(),
        after,
        matter -> key(matter.notice()),
        Matter::notice);
  }

  /** Clears answers and ending grants. The other kinds stay until they are dealt with. */
  public void clear(ClearedNotices cleared) {
    Instant through = Collections.min(List.of(cleared.through(), clock.instant()));
    String userId = callers.current().id();
    transactions.run(() -> records.recipient(userId).clearThrough(through));
  }

  private Stream<Matter> inSight(Caller caller) {
    Sight sight = deciders.sightOf(caller);
    Instant now = clock.instant();
    Instant cleared = records.clearedBy(caller.id());
    return Stream.of(
            emergencies.unreviewed(sight).stream().map(matters::emergency),
            requests.pending(sight).stream()
                .filter(row -> Requests.isOpen(row, now))
                .map(matters::request),
            records.pendingDevices(caller.administrator() ? null : caller.id()).stream()
                .map(row -> matters.device(row.user(), row.device())),
            requests.closed(new Sight(caller.id(), Set.of())).stream()
                .filter(row -> row.request().state() != RequestState.WITHDRAWN)
                .map(matters::answer)
                .filter(answer -> answer.notice().time().isAfter(cleared)),
            records.warnedGrants(sight, now, cleared).stream().map(matters::ending))
        .flatMap(some -> some);
  }

  private static boolean isFor(
      Caller caller, Matter matter, Function<RoleEntity, List<String>> managersOf) {
    Matter.Audience audience = matter.audience(managersOf);
    return audience.people().contains(caller.id())
        || (audience.administrators()
            && caller.administrator()
            && !caller.id().equals(matter.user().id()));
  }

  @SuppressWarnings("EnumOrdinal") // The kinds are declared in the order in which they are listed.
  private static String key(Notice notice) {
    return notice.kind().ordinal()
        + Paging.newestFirst(notice.time(), notice.userId() + notice.text() + notice.id());
  }
}
