package org.roleseal.ejb.authority.emergency;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.persistence.authority.EmergencyRecords;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** What today's rules and hierarchy let a user take, and for how long. */
final class Eligibility {
  /** The role by which a user may take another, and until when they may then hold that. */
  record Basis(RoleEntity eligible, Instant end) {}

  private final List<EmergencyRecords.Rule> rules;
  private final Hierarchy hierarchy;

  Eligibility(List<EmergencyRecords.Rule> rules, List<RoleEntity> roles) {
    this.rules = rules;
    hierarchy = RoleRecords.hierarchyOf(roles);
  }

  /** The basis that lasts longest, for an emergency that was taken at that time. */
  Optional<Basis> best(Holdings holdings, RoleId role, Instant taken, Instant now) {
    return rules.stream()
        .filter(rule -> rule.role().id().equals(role))
        .flatMap(rule -> qualifying(holdings, rule, now).map(grant -> basis(rule, grant, taken)))
        .max(Comparator.comparing(Basis::end));
  }

  /** A role that was itself taken in an emergency qualifies for nothing. */
  Stream<GrantEntity> qualifying(Holdings holdings, EmergencyRecords.Rule rule, Instant now) {
    Set<RoleId> audience = hierarchy.audience(List.of(rule.eligible().id()));
    return holdings.grants().stream()
        .filter(grant -> audience.contains(grant.role()) && grant.isOrdinary(now));
  }

  /** It ends no later than the grant behind it, so the gateway needs no word when that one ends. */
  private static Basis basis(EmergencyRecords.Rule rule, GrantEntity grant, Instant taken) {
    Instant byRule = taken.plus(rule.rule().time());
    Instant byGrant = grant.isFromGroup() ? null : grant.directUntil();
    return new Basis(
        rule.eligible(), byGrant != null && byGrant.isBefore(byRule) ? byGrant : byRule);
  }
}
