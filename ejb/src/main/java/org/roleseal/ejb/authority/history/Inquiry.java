package org.roleseal.ejb.authority.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.audit.Named;
import org.roleseal.api.history.AccessPeriod.Basis;
import org.roleseal.api.wire.history.VersionSpan.RoleAtPartner;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.history.Dated;
import org.roleseal.ejb.history.Interval;
import org.roleseal.ejb.history.Unknowns;
import org.roleseal.persistence.authority.Fact;
import org.roleseal.persistence.authority.Fact.Kind;

/**
 * One question about the past, with the facts that bear on all users. It decides as an open would
 * have, and claims nothing for a stretch that is not known.
 *
 * @param shared the facts of the board, and of the targets' spaces
 */
record Inquiry(
    Interval period,
    List<Target> targets,
    Facts shared,
    PastHierarchy hierarchy,
    Unknowns unknown) {
  /**
   * Every role that reached a target at any time, among the targets whose readers the caller may
   * list.
   */
  Set<RoleId> listableAudience() {
    return targets.stream()
        .filter(Target::listable)
        .map(Target::roles)
        .distinct()
        .flatMap(roles -> hierarchy.chainsTo(roles).keySet().stream())
        .collect(Collectors.toSet());
  }

  /** When and how a user could read a target. Takes facts that include theirs. */
  Stream<Dated<Way>> waysOf(String userId, Facts theirs, Target target) {
    List<Interval> holes = new ArrayList<>(unknown.intervals());
    theirs.of(userId, Kind.BARRED).forEach(barred -> holes.add(barred.when()));
    List<Interval> open =
        openTo(userId, target).flatMap(when -> when.without(holes).stream()).toList();
    Map<RoleId, List<Dated<List<Named>>>> chains = hierarchy.chainsTo(target.roles());
    List<Dated<Way>> ways = new ArrayList<>();
    for (Dated<Fact> held : theirs.of(userId, Kind.HOLDS)) {
      for (Dated<List<Named>> chain : chains.getOrDefault(held.value().role(), List.of())) {
        Source source = Source.in(held.value());
        Way way = Way.to(target, chain.value(), source.basis(), source.group());
        chain
            .when()
            .overlap(held.when())
            .ifPresent(both -> cut(new Dated<>(both, way), open).forEach(ways::add));
      }
    }
    return ways.stream();
  }

  /** When each role's holders could read a target. */
  Stream<Dated<Way>> waysOfRoles(Target target) {
    List<Interval> open = knownToBeOpen(target);
    return hierarchy.chainsTo(target.roles()).values().stream()
        .flatMap(List::stream)
        .flatMap(
            chain ->
                cut(
                    new Dated<>(chain.when(), Way.to(target, chain.value(), Basis.ROLE, null)),
                    open));
  }

  /**
   * When this organisation would have opened a target to each role of a partner's. The chain has
   * the partner's id.
   */
  Stream<Dated<Way>> waysOfPartners(Target target) {
    List<Interval> open = knownToBeOpen(target);
    return partnerRoles(target)
        .flatMap(
            role -> {
              var named = new Named(role.value().partnerId(), role.value().name());
              var way =
                  new Dated<>(role.when(), Way.to(target, List.of(named), Basis.PARTNER, null));
              return cut(way, shared.when(Fact.BOARD, Kind.SENDS, named.id()).toList())
                  .flatMap(agreed -> cut(agreed, open));
            });
  }

  /**
   * A space decides which of a partner's roles read, once a version has been sealed to that
   * partner.
   */
  private Stream<Dated<RoleAtPartner>> partnerRoles(Target target) {
    List<RoleAtPartner> sealedTo = target.terms().partnerRoles();
    if (target.terms().spaceId() == null) {
      return sealedTo.stream().map(role -> new Dated<>(period, role));
    }
    return shared.of(Fact.BOARD, Kind.SHARED).stream()
        .filter(one -> target.roles().contains(one.value().role()))
        .map(
            one -> {
              String[] parts = one.value().detail().split(" ", 2);
              return new Dated<>(one.when(), new RoleAtPartner(parts[0], parts[1]));
            })
        .filter(
            one ->
                target.span() == null
                    || sealedTo.stream()
                        .anyMatch(role -> role.partnerId().equals(one.value().partnerId())));
  }

  /** When a target would have opened for this user, given a role that reached it. */
  Stream<Interval> openTo(String userId, Target target) {
    String spaceId = target.terms().spaceId();
    if (target.isKept() && spaceId != null) {
      return shared
          .when(Fact.scopeOfSpace(spaceId), Kind.MANAGES, userId)
          .flatMap(managed -> managed.overlap(target.when()).stream());
    }
    boolean open = target.isOpen() || (target.isKept() && userId.equals(target.terms().ownerId()));
    return open ? Stream.of(target.when()) : Stream.empty();
  }

  private List<Interval> knownToBeOpen(Target target) {
    return target.isOpen() ? target.when().without(unknown.intervals()) : List.of();
  }

  private static Stream<Dated<Way>> cut(Dated<Way> way, List<Interval> to) {
    return to.stream().flatMap(part -> way.within(part).stream());
  }
}
