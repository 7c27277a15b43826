package org.roleseal.ejb.authority.emergency;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.membership.URevokeBean;
import org.roleseal.persistence.authority.EmergencyEntity;
import org.roleseal.persistence.authority.EmergencyRecords;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.UserRecords;

/** Ends emergencies and removes rules within a change. */
@ApplicationScoped
public class Emergencies {
  @Inject private EmergencyRecords records;
  @Inject private RoleRecords roles;
  @Inject private UserRecords users;
  @Inject private URevokeBean revocation;

  /**
   * Every change ends with this, so that no emergency outlasts its rule or the role that it was
   * taken by, whichever way those went.
   *
   * @param changed the users whose grants may have changed
   * @param rolesChanged whether the hierarchy may have changed
   */
  public void follow(Change change, Set<String> changed, boolean rolesChanged) {
    if (rolesChanged) {
      records.rules().stream()
          .filter(rule -> rule.role().retired() || rule.eligible().retired())
          .forEach(rule -> remove(change, rule));
      holdToTheRules(change, _ -> true);
    } else if (!changed.isEmpty()) {
      holdToTheRules(change, changed::contains);
    }
  }

  /** Removes a rule, and ends what was taken by it. Returns whether there was one. */
  public boolean disallow(Change change, RoleId role, RoleId eligible) {
    Optional<EmergencyRecords.Rule> rule = records.rule(role, eligible);
    rule.ifPresent(found -> remove(change, found));
    holdToTheRules(change, _ -> true);
    return rule.isPresent();
  }

  /** Ends this user's emergency in this role, if one is running. */
  public void end(Change change, String userId, RoleId role) {
    records.running(change.now()).stream()
        .filter(row -> row.user().id().equals(userId) && row.role().id().equals(role))
        .forEach(row -> end(change, row));
  }

  /** The user keeps the role if it is also granted to them, or a group gives it. */
  Event end(Change change, EmergencyRecords.Row row) {
    // The database would round a finer time up, and so find it still running.
    row.emergency().endAt(change.now().truncatedTo(ChronoUnit.MICROS));
    Event ended = change.record(AuditKind.EMERGENCY_ENDED, row.user(), row.role());
    Holdings holdings = users.holdings(row.user().id()).orElseThrow();
    Optional<GrantEntity> ordinary =
        holdings.grant(row.role().id()).filter(grant -> grant.isOrdinary(change.now()));
    if (ordinary.isPresent()) {
      ordinary.get().holdInEmergency(null);
      change.publish(holdings);
    } else {
      revocation.revokeGrant(change, holdings, row.role().id());
    }
    return ended;
  }

  Eligibility eligibility() {
    return new Eligibility(records.rules(), roles.all());
  }

  void holdToTheRules(Change change, Predicate<String> whose) {
    List<EmergencyRecords.Row> running =
        records.running(change.now()).stream().filter(row -> whose.test(row.user().id())).toList();
    if (!running.isEmpty()) {
      Eligibility today = eligibility();
      running.forEach(row -> holdTo(today, change, row));
    }
  }

  static Event record(Change change, AuditKind kind, EmergencyRecords.Rule rule) {
    return change.record(kind, rule.role()).role(rule.eligible().id(), rule.eligible().name());
  }

  private void holdTo(Eligibility today, Change change, EmergencyRecords.Row row) {
    EmergencyEntity emergency = row.emergency();
    Holdings holdings = users.holdings(emergency.userId()).orElseThrow();
    GrantEntity grant =
        holdings
            .grant(emergency.role())
            .filter(held -> held.isEmergency(change.now()))
            .orElse(null);
    Instant allowed =
        today
            .best(holdings, emergency.role(), emergency.taken(), change.now())
            .map(Eligibility.Basis::end)
            .orElse(change.now());
    if (grant == null) {
      end(change, row).detail("the role was taken away");
    } else if (!allowed.isAfter(change.now())) {
      end(change, row).detail("no rule allows it any more");
    } else if (allowed.isBefore(emergency.until())) {
      emergency.endAt(allowed);
      grant.holdInEmergency(allowed);
      change.publish(holdings);
      change
          .record(AuditKind.EMERGENCY_SHORTENED, row.user(), row.role())
          .detail(allowed.toString());
    }
  }

  private void remove(Change change, EmergencyRecords.Rule rule) {
    records.remove(rule.rule());
    record(change, AuditKind.EMERGENCY_DISALLOWED, rule);
  }
}
