package org.roleseal.ejb.authority.history;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.ejb.history.Dated;
import org.roleseal.ejb.history.Interval;
import org.roleseal.persistence.authority.Fact;
import org.roleseal.persistence.authority.FactRecords;

/** Some facts of a period, each cut to that period. */
final class Facts {
  private record Key(String scope, Fact.Kind kind) {}

  private final Map<Key, List<Dated<Fact>>> facts;

  Facts(List<FactRecords.Row> rows, Interval period) {
    facts =
        rows.stream()
            .flatMap(row -> dated(row).within(period).stream())
            .collect(
                Collectors.groupingBy(one -> new Key(one.value().scope(), one.value().kind())));
  }

  static Dated<Fact> dated(FactRecords.Row row) {
    Instant end =
        Interval.earlier(
            requireNonNullElse(row.closed(), Interval.NEVER),
            requireNonNullElse(row.fact().ends(), Interval.NEVER));
    return new Dated<>(new Interval(row.since(), end), row.fact());
  }

  List<Dated<Fact>> of(String scope, Fact.Kind kind) {
    return facts.getOrDefault(new Key(scope, kind), List.of());
  }

  /** When a fact with this detail held. */
  Stream<Interval> when(String scope, Fact.Kind kind, String detail) {
    return of(scope, kind).stream()
        .filter(one -> one.value().detail().equals(detail))
        .map(Dated::when);
  }
}
