package org.roleseal.ejb.history;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.ejb.Refusal;

/** A stretch of time, from one moment up to but without another. */
public record Interval(Instant from, Instant until) {
  /** The end of what has not ended. */
  public static final Instant NEVER = Instant.parse("9999-12-31T00:00:00Z");

  /** The databases keep no finer time. */
  private static final ChronoUnit TICK = ChronoUnit.MICROS;

  /**
   * The period that a caller asks about, as far as it is past. Two equal times stand for that
   * moment.
   */
  public static Interval asked(@Nullable Instant since, @Nullable Instant until, Instant now) {
    Instant first =
        since == null || since.isBefore(Instant.EPOCH) ? Instant.EPOCH : since.truncatedTo(TICK);
    if (first.isAfter(now.plus(Federation.CLOCK_TOLERANCE))) {
      throw Refusal.invalid("The time " + first + " is still to come: ask about the past.");
    } else if (since != null && until != null && until.isBefore(since)) {
      throw Refusal.invalid("The period ends before it begins: swap its times.");
    }
    Instant end = (until == null ? now : earlier(until, now)).truncatedTo(TICK);
    return new Interval(first, end.isAfter(first) ? end : first.plus(1, TICK));
  }

  /** Cuts the time from the first of some moments on into the stretches between them. */
  public static List<Interval> between(Stream<Instant> moments) {
    return Stream.concat(moments.filter(NEVER::isAfter), Stream.of(NEVER))
        .distinct()
        .sorted()
        .gather(Gatherers.windowSliding(2))
        .filter(pair -> pair.size() == 2)
        .map(pair -> new Interval(pair.getFirst(), pair.getLast()))
        .toList();
  }

  public static Instant earlier(Instant one, Instant other) {
    return one.isBefore(other) ? one : other;
  }

  public boolean isMoment() {
    return until.equals(from.plus(1, TICK));
  }

  public boolean contains(Instant moment) {
    return !moment.isBefore(from) && moment.isBefore(until);
  }

  public Optional<Interval> overlap(Interval other) {
    Instant start = from.isAfter(other.from) ? from : other.from;
    Instant end = earlier(until, other.until);
    return start.isBefore(end) ? Optional.of(new Interval(start, end)) : Optional.empty();
  }

  /** What is left of it outside these, in order. */
  public List<Interval> without(Collection<Interval> holes) {
    List<Interval> left = List.of(this);
    for (Interval hole : holes) {
      List<Interval> around =
          List.of(new Interval(Instant.MIN, hole.from), new Interval(hole.until, Instant.MAX));
      left =
          left.stream()
              .flatMap(part -> around.stream().flatMap(side -> part.overlap(side).stream()))
              .toList();
    }
    return left;
  }
}
