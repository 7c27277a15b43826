package org.roleseal.ejb.authority.emergency;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.EmergencyRule;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.access.NewEmergencyRule;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.authority.membership.Deciders;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.EmergencyRecords;
import org.roleseal.persistence.authority.EmergencyRuleEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.UserRecords;

/** Lets administrators say whose holders may take which role in an emergency. */
@Stateless
@RolesAllowed(Caller.ADMINISTRATOR)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class EmergencyRulesBean {
  private static final Duration LONGEST = Duration.ofDays(30);
  private static final int MAX_RULES = 10_000;

  @Inject private Callers callers;
  @Inject private Deciders deciders;
  @Inject private RoleNames roleNames;
  @Inject private UserRecords users;
  @Inject private EmergencyRecords records;
  @Inject private Emergencies emergencies;
  @Inject private Changes changes;
  @Inject private InstantSource clock;

  /** Anyone sees the rules that they can use, and those of the roles that they manage. */
  @RolesAllowed(Caller.SIGNED_IN)
  public Page<EmergencyRule> list(@Nullable String after) {
    Caller caller = callers.current();
    Predicate<EmergencyRecords.Rule> usable = usableBy(caller);
    Predicate<RoleId> managed = deciders.decidedBy(caller);
    return Paging.pageOfAll(
        records.rules().stream()
            .filter(rule -> caller.auditor() || managed.test(rule.role().id()) || usable.test(rule))
            .toList(),
        after,
        rule -> rule.role().nameKey() + "\0" + rule.eligible().nameKey(),
        rule -> describe(rule, usable));
  }

  /** Adds a rule, or gives one another time. No running emergency gets longer by it. */
  public EmergencyRule allow(NewEmergencyRule asked) {
    Caller caller = callers.current();
    if (asked.seconds() < 1 || asked.seconds() > LONGEST.toSeconds()) {
      throw Refusal.invalid(
          "Emergency access lasts from a second to "
              + LONGEST.toDays()
              + " days: give a time between those.");
    }
    Duration time = Duration.ofSeconds(asked.seconds());
    return changes.call(
        change -> {
          RoleEntity role = live(asked.role());
          RoleEntity eligible = live(asked.eligible());
          EmergencyRecords.Rule rule =
              records.rule(role.id(), eligible.id()).orElseGet(() -> add(role, eligible, time));
          if (time.compareTo(rule.rule().time()) < 0) {
            // On the record as a removal, so that no restore brings the longer time back.
            Emergencies.record(change, AuditKind.EMERGENCY_DISALLOWED, rule)
                .detail("for a shorter time");
          }
          rule.rule().last(time);
          Emergencies.record(change, AuditKind.EMERGENCY_ALLOWED, rule)
              .detail("for " + asked.seconds() + " seconds");
          emergencies.holdToTheRules(change, _ -> true);
          return describe(rule, usableBy(caller));
        });
  }

  public void disallow(String role, String eligible) {
    changes.run(
        change -> {
          if (!emergencies.disallow(
              change, roleNames.find(role).id(), roleNames.find(eligible).id())) {
            throw Refusal.notFound(
                "No rule lets the holders of %s take %s: list the rules."
                    .formatted(Names.quote(eligible), Names.quote(role)));
          }
        });
  }

  private EmergencyRecords.Rule add(RoleEntity role, RoleEntity eligible, Duration time) {
    if (role.id().equals(eligible.id())) {
      throw Refusal.invalid(
          "A role's holders have it already: name another role for them to take.");
    } else if (records.rules().size() >= MAX_RULES) {
      throw Refusal.tooLarge(
          "There can be at most " + MAX_RULES + " rules of emergency access: remove some.");
    }
    var rule = new EmergencyRuleEntity(role.id(), eligible.id(), time);
    records.add(rule);
    return new EmergencyRecords.Rule(rule, role, eligible);
  }

  private RoleEntity live(String name) {
    RoleEntity role = roleNames.find(name);
    Grants.checkGrantable(role);
    return role;
  }

  private Predicate<EmergencyRecords.Rule> usableBy(Caller caller) {
    Eligibility today = emergencies.eligibility();
    Optional<Holdings> holdings = users.holdings(caller.id());
    return rule ->
        holdings
            .flatMap(held -> today.qualifying(held, rule, clock.instant()).findAny())
            .isPresent();
  }

  private static EmergencyRule describe(
      EmergencyRecords.Rule rule, Predicate<EmergencyRecords.Rule> usable) {
    return new EmergencyRule(
        rule.role().name(),
        rule.eligible().name(),
        rule.rule().time().toSeconds(),
        usable.test(rule));
  }
}
