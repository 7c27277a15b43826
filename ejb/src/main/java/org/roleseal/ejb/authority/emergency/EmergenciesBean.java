package org.roleseal.ejb.authority.emergency;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.Emergency;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.access.EmergencyTaking;
import org.roleseal.api.wire.access.Remark;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.FormerIds;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.authority.membership.Deciders;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.ejb.authority.membership.Reasons;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.ejb.authority.notices.MailQueue;
import org.roleseal.ejb.authority.notices.Matters;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.EmergencyEntity;
import org.roleseal.persistence.authority.EmergencyRecords;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RoleEntity;

/** Takes a role in an emergency, ends that early, and has someone else review it. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class EmergenciesBean {
  private static final int MAX_IN_A_DAY = 50;

  @Inject private Callers callers;
  @Inject private Deciders deciders;
  @Inject private FormerIds formerIds;
  @Inject private Users users;
  @Inject private RoleNames roleNames;
  @Inject private Grants grants;
  @Inject private EmergencyRecords records;
  @Inject private Emergencies emergencies;
  @Inject private MailQueue mail;
  @Inject private Matters matters;
  @Inject private Changes changes;
  @Inject private InstantSource clock;

  /**
   * Those that are running or not yet reviewed, newest first.
   *
   * @param all whether to add the rest
   */
  public Page<Emergency> list(boolean all, @Nullable String after) {
    Caller caller = callers.current();
    Predicate<RoleId> managed = deciders.decidedBy(caller);
    Instant now = clock.instant();
    return Paging.pageOfAll(
        records.all(deciders.sightOf(caller)).stream()
            .filter(
                row -> all || row.emergency().reviewed() == null || row.emergency().isRunning(now))
            .toList(),
        after,
        row -> Paging.newestFirst(row.emergency().taken(), row.emergency().id()),
        row -> describe(row, managed, now));
  }

  public Emergency take(EmergencyTaking taking) {
    Caller caller = callers.current();
    String reason = Reasons.required(taking.reason());
    return changes.call(
        change -> {
          Holdings holdings = users.own(change, caller);
          RoleEntity role = roleNames.find(taking.role());
          Instant taken = change.now().truncatedTo(ChronoUnit.MILLIS);
          Eligibility.Basis basis =
              emergencies
                  .eligibility()
                  .best(holdings, role.id(), taken, change.now())
                  .orElseThrow(() -> notEligible(role));
          checkNeeded(holdings, role, basis.end(), change.now());
          grants.grantInEmergency(change, holdings, role, basis.end());
          String eligible = basis.eligible().name();
          var emergency =
              new EmergencyEntity(caller.id(), role.id(), eligible, reason, taken, basis.end());
          records.add(emergency);
          change
              .record(AuditKind.EMERGENCY_TAKEN, holdings.user(), role)
              .detail("until " + basis.end())
              .detail("as " + eligible)
              .detail(reason);
          var row = new EmergencyRecords.Row(emergency, holdings.user(), role);
          mail.add(change, matters.emergency(row));
          return describe(row, deciders.decidedBy(caller), change.now());
        });
  }

  /**
   * Its taker gives the role back, or a manager takes it back. One that has ended stays as it is.
   */
  public Emergency end(String id) {
    Caller caller = callers.current();
    return changes.call(
        change -> {
          EmergencyRecords.Row row = find(id);
          Predicate<RoleId> managed = deciders.decidedBy(caller);
          if (!row.user().id().equals(caller.id()) && !managed.test(row.role().id())) {
            throw notTheirs();
          } else if (row.emergency().isRunning(change.now())) {
            emergencies.end(change, row);
          }
          return describe(row, managed, change.now());
        });
  }

  public Emergency review(String id, Remark remark) {
    Caller caller = callers.current();
    String note = Reasons.optional(remark.note());
    return changes.call(
        change -> {
          EmergencyRecords.Row row = find(id);
          Predicate<RoleId> managed = deciders.decidedBy(caller);
          checkMayReview(caller, row, managed);
          row.emergency().review(caller.name(), note, change.now());
          Event reviewed =
              change
                  .record(AuditKind.EMERGENCY_REVIEWED, row.user(), row.role())
                  .detail("taken at " + row.emergency().taken());
          Optional.ofNullable(note).ifPresent(reviewed::detail);
          return describe(row, managed, change.now());
        });
  }

  private void checkNeeded(Holdings holdings, RoleEntity role, Instant end, Instant now) {
    Optional<GrantEntity> held = holdings.grant(role.id());
    if (held.filter(
            grant -> grant.isEmergency(now) || grant.isFromGroup() || grant.isDirectThrough(end))
        .isPresent()) {
      throw Refusal.conflict(
          "You hold "
              + Names.quote(role.name())
              + " already: use it, and take it again if you need it after its end.");
    } else if (records.countTakenSince(holdings.user().id(), now.minus(Duration.ofDays(1)))
        >= MAX_IN_A_DAY) {
      throw Refusal.tooLarge(
          "You have taken emergency access "
              + MAX_IN_A_DAY
              + " times within a day, which is the most: ask a manager for the role.");
    }
  }

  private void checkMayReview(Caller caller, EmergencyRecords.Row row, Predicate<RoleId> managed) {
    String reviewer = row.emergency().reviewedBy();
    if (formerIds.areOnePerson(row.user().id(), caller.id())) {
      throw Refusal.notAllowed(
          "Nobody reviews their own emergency access: ask a manager or another administrator.");
    } else if (!managed.test(row.role().id())) {
      throw notTheirs();
    } else if (reviewer != null) {
      throw Refusal.conflict(
          "This was reviewed already, by " + Names.quote(reviewer) + ": list the emergencies.");
    }
  }

  private EmergencyRecords.Row find(String id) {
    return records
        .find(Ids.parse(id, "an emergency"))
        .orElseThrow(() -> Refusal.notFound("There is no such emergency: list the emergencies."));
  }

  private static Refusal notEligible(RoleEntity role) {
    return Refusal.notAllowed(
        "No rule lets you take "
            + Names.quote(role.name())
            + " in an emergency: ask one of its managers, or an administrator.");
  }

  private static Refusal notTheirs() {
    return Refusal.notAllowed(
        "You do not manage the role that was taken: leave this to its managers, or an"
            + " administrator.");
  }

  private static Emergency describe(
      EmergencyRecords.Row row, Predicate<RoleId> managed, Instant now) {
    EmergencyEntity one = row.emergency();
    return new Emergency(
        one.id(),
        row.user().name(),
        one.userId(),
        row.role().name(),
        one.eligible(),
        one.reason(),
        one.taken(),
        one.until(),
        one.isRunning(now),
        one.reviewedBy(),
        one.reviewed(),
        one.note(),
        managed.test(one.role()));
  }
}
