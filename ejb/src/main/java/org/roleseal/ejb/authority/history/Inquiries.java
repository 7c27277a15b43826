package org.roleseal.ejb.authority.history;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.history.HistoryQuestion;
import org.roleseal.api.wire.history.VersionSpan;
import org.roleseal.api.wire.history.VersionSpan.OpeningTerms;
import org.roleseal.api.wire.history.VersionSpan.Openness;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.history.Dated;
import org.roleseal.ejb.history.Interval;
import org.roleseal.ejb.history.Unknowns;
import org.roleseal.persistence.authority.Fact;
import org.roleseal.persistence.authority.FactRecords;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Reads a question, and decides whose names its asker may be told. The spans are only the asker's
 * word, so owning a file gives no right to know who held its roles.
 */
@ApplicationScoped
public class Inquiries {
  @Inject private FactRecords facts;
  @Inject private SpaceRecords spaces;
  @Inject private ManagerRecords managers;
  @Inject private UserRecords users;
  @Inject private InstantSource clock;

  Inquiry open(Caller caller, HistoryQuestion question) {
    if (users.isRevoked(caller.id())) {
      throw Users.revoked();
    }
    Interval period = Interval.asked(question.since(), question.until(), clock.instant());
    List<Target> targets = targetsOf(caller, question, period);
    Set<String> scopes = new HashSet<>(Set.of(Fact.BOARD));
    targets.forEach(
        target ->
            Optional.ofNullable(target.terms().spaceId())
                .map(Fact::scopeOfSpace)
                .ifPresent(scopes::add));
    Facts shared = factsOf(scopes, period);
    Unknowns unknown =
        Unknowns.within(
            period,
            facts.unknown().stream()
                .map(Facts::dated)
                .map(
                    one ->
                        new Dated<>(
                            one.when(),
                            one.value().kind() == Fact.Kind.RESTORED
                                ? Unknowns.RESTORED
                                : Unknowns.BEFORE_UPGRADE)));
    return new Inquiry(period, targets, shared, new PastHierarchy(shared), unknown);
  }

  Facts factsOf(Collection<String> scopes, Interval period) {
    return new Facts(facts.within(scopes, period.from(), period.until()), period);
  }

  /** Those who held a role that reached a target whose readers may be listed. */
  Page<Named> holders(Inquiry inquiry, @Nullable String after) {
    Set<RoleId> audience = inquiry.listableAudience();
    Interval period = inquiry.period();
    if (audience.isEmpty()) {
      return new Page<>(List.of(), null);
    }
    return Paging.page(
        facts.holders(audience, period.from(), period.until(), Paging.key(after, 2), Paging.FETCH),
        user -> List.of(user.nameKey(), user.id()),
        user -> new Named(user.id(), user.name()));
  }

  private List<Target> targetsOf(Caller caller, HistoryQuestion question, Interval period) {
    List<VersionSpan> spans = question.spans();
    String spaceId = question.spaceId();
    Set<String> managed =
        managers.allOf(caller.id()).stream()
            .flatMap(role -> Stream.ofNullable(role.spaceId()))
            .collect(Collectors.toSet());
    Predicate<OpeningTerms> listable =
        terms -> caller.seesAll() || managed.contains(terms.spaceId());
    if (spans == null && spaceId != null) {
      var terms = new OpeningTerms(Openness.OPEN, List.of(), List.of(), null, spaceId);
      return List.of(new Target(null, period, terms, rolesOf(terms), listable.test(terms)));
    } else if (spans == null || spaceId != null) {
      throw Refusal.invalid("Give either a file's 'spans', or a 'spaceId'.");
    } else if (spans.size() > VersionSpan.MAX_SPANS) {
      throw Refusal.tooLarge(
          "A question has at most "
              + VersionSpan.MAX_SPANS
              + " spans: ask about a shorter period.");
    }
    return spans.stream()
        .flatMap(
            span ->
                new Interval(span.from(), span.until())
                        .overlap(period)
                        .map(
                            when ->
                                new Target(
                                    span,
                                    when,
                                    span.terms(),
                                    rolesOf(span.terms()),
                                    listable.test(span.terms())))
                        .stream())
        .toList();
  }

  private Set<RoleId> rolesOf(OpeningTerms terms) {
    String spaceId = terms.spaceId();
    if (spaceId == null) {
      return terms.roleIds().stream().map(RoleId::parse).collect(Collectors.toSet());
    }
    return Set.of(
        spaces
            .find(spaceId)
            .orElseThrow(() -> Refusal.notFound("There is no such space: list the spaces."))
            .readers());
  }
}
