package org.roleseal.ejb.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Something that was so for a stretch of time. */
public record Dated<T>(Interval when, T value) {
  /**
   * Joins the stretches of equal values that touch or overlap, and puts all in the order of their
   * starts.
   */
  public static <T> List<Dated<T>> joined(Stream<Dated<T>> all) {
    List<Dated<T>> joined = new ArrayList<>();
    Map<T, Integer> latest = new HashMap<>();
    for (Dated<T> next : all.sorted(Comparator.comparing(one -> one.when.from())).toList()) {
      Integer index = latest.get(next.value);
      if (index == null || joined.get(index).when.until().isBefore(next.when.from())) {
        latest.put(next.value, joined.size());
        joined.add(next);
      } else if (joined.get(index).when.until().isBefore(next.when.until())) {
        joined.set(
            index,
            new Dated<>(
                new Interval(joined.get(index).when.from(), next.when.until()), next.value));
      }
    }
    return joined;
  }

  public static <T> Optional<T> at(Instant moment, Collection<Dated<T>> all) {
    return all.stream().filter(one -> one.when.contains(moment)).map(Dated::value).findFirst();
  }

  public Optional<Dated<T>> within(Interval period) {
    return when.overlap(period).map(part -> new Dated<>(part, value));
  }
}
