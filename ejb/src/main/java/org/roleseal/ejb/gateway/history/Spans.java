package org.roleseal.ejb.gateway.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.history.VersionSpan;
import org.roleseal.api.wire.history.VersionSpan.OpeningTerms;
import org.roleseal.api.wire.history.VersionSpan.RoleAtPartner;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.history.Dated;
import org.roleseal.ejb.history.Interval;

/** Gathers the states of a file's versions into as few spans as tell the same. */
final class Spans {
  /** What the span of the next version must share with one, to be part of it. */
  private record Tail(long last, Instant until, OpeningTerms terms) {}

  private final Boards boards;
  private final List<Interval> unknown;
  private final List<VersionSpan> spans = new ArrayList<>();

  Spans(Boards boards, List<Interval> unknown) {
    this.boards = boards;
    this.unknown = unknown;
  }

  void add(FilePast file, Interval period, LongPredicate shown) {
    Map<Tail, Integer> tails = new HashMap<>();
    file.versions()
        .forEach(
            (version, states) -> {
              if (shown.test(version)) {
                Instant stored = states.getFirst().when().from();
                for (Dated<FilePast.State> state : states) {
                  OpeningTerms terms = termsOf(state.value(), file.spaceId());
                  state.when().overlap(period).stream()
                      .flatMap(part -> part.without(unknown).stream())
                      .forEach(
                          part ->
                              add(
                                  tails,
                                  new VersionSpan(
                                      version, version, part.from(), part.until(), terms),
                                  stored));
                }
              }
            });
  }

  List<VersionSpan> all() {
    return spans;
  }

  private void add(Map<Tail, Integer> tails, VersionSpan next, Instant stored) {
    Integer index = tails.get(new Tail(next.last() - 1, next.until(), next.terms()));
    if (index != null && goesOnWith(spans.get(index), next, stored)) {
      VersionSpan before = spans.get(index);
      spans.set(
          index,
          new VersionSpan(before.first(), next.last(), before.from(), next.until(), next.terms()));
    } else if (spans.size() == VersionSpan.MAX_SPANS) {
      throw Refusal.tooLarge(
          "The access to this file changed more than "
              + VersionSpan.MAX_SPANS
              + " times in that period: ask about a shorter one.");
    } else {
      index = spans.size();
      spans.add(next);
    }
    tails.put(new Tail(next.last(), next.until(), next.terms()), index);
  }

  private static boolean goesOnWith(VersionSpan span, VersionSpan next, Instant stored) {
    return next.from().equals(span.from())
        || (next.from().equals(stored) && stored.isAfter(span.from()));
  }

  private OpeningTerms termsOf(FilePast.State state, @Nullable String spaceId) {
    OrganisationId home = boards.home().organisation();
    List<RoleAtPartner> partners = new ArrayList<>();
    state
        .policy()
        .roles()
        .forEach(
            (organisation, roles) -> {
              if (!organisation.equals(home)) {
                boards
                    .describe(new Policy(Map.of(organisation, roles)))
                    .forEach(
                        name -> partners.add(new RoleAtPartner(organisation.toString(), name)));
              }
            });
    List<String> roleIds = state.policy().rolesIn(home).stream().map(RoleId::toString).toList();
    return new OpeningTerms(state.openness(), roleIds, partners, state.ownerId(), spaceId);
  }
}
