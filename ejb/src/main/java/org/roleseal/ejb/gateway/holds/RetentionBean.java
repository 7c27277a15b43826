package org.roleseal.ejb.gateway.holds;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.erasure.SpaceRetention;
import org.roleseal.api.wire.erasure.Hold;
import org.roleseal.api.wire.erasure.RetentionRequest;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.HoldRecords;

/**
 * Sets the least time for which a space keeps each version. A shorter time holds only for what is
 * stored afterwards, so nobody can free what was promised to be kept.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RetentionBean {
  private static final Duration LONGEST = Duration.ofDays(36_600);

  @Inject private Callers callers;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private HoldRecords records;
  @Inject private HoldChanges changes;
  @Inject private Transactions transactions;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  public SpaceRetention show(String spaceId) {
    List<Hold> times = leastTimes(visible(spaceId));
    long seconds =
        times.stream().filter(one -> one.lifted() == null).mapToLong(Hold::seconds).max().orElse(0);
    Instant earlier =
        times.stream()
            .filter(one -> one.seconds() > seconds)
            .flatMap(
                one -> Stream.ofNullable(one.lifted()).map(end -> end.plusSeconds(one.seconds())))
            .filter(clock.instant()::isBefore)
            .max(Comparator.naturalOrder())
            .orElse(null);
    return new SpaceRetention(seconds, earlier);
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public SpaceRetention set(String spaceId, RetentionRequest request) {
    String id = visible(spaceId);
    if (request.seconds() < 0 || request.seconds() > LONGEST.toSeconds()) {
      throw Refusal.invalid("A space's retention is at most 100 years: give a shorter one.");
    }
    transactions.run(
        () -> {
          trees.lock(id);
          Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
          List<Hold> next = new ArrayList<>();
          leastTimes(id).stream()
              .filter(one -> one.lifted() == null)
              .forEach(one -> next.add(one.liftedAt(now)));
          if (request.seconds() > 0) {
            next.add(
                new Hold(
                    Ids.random(),
                    id,
                    id,
                    "",
                    request.seconds(),
                    "",
                    callers.current().named(),
                    now,
                    null));
          }
          trail.record(next.stream().map(changes::store).toList());
        });
    changes.copy();
    return show(id);
  }

  private List<Hold> leastTimes(String spaceId) {
    return records.in(spaceId).stream().filter(one -> one.seconds() > 0).toList();
  }

  private String visible(String spaceId) {
    return rights.toList(callers.current(), Ids.parse(spaceId, "a space")).id();
  }
}
