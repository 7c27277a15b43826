package org.roleseal.cli.invocation;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;

/** Times as people give and read them. */
public final class When {
  private static final Pattern SPAN = Pattern.compile("(\\d{1,9}) ?([smhdw])");
  private static final Instant LATEST = Instant.parse("+10000-01-02T00:00:00Z");
  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(1);
  private static final DateTimeFormatter SHOWN =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm XXX", Locale.ROOT);

  private When() {}

  /** A date lasts through the end of that day in the organisation's zone. */
  static Instant parse(String text, ZoneId zone, Instant now) {
    Instant time = checked(text, zone, now);
    if (!time.isAfter(now)) {
      throw Stop.usage(Names.quote(text) + " has passed already: give a later time.");
    }
    return time;
  }

  /** The start of a stretch of the past: a date from its beginning, or a span back from now. */
  public static Instant since(String text, ZoneId zone, Instant now) {
    Instant end = until(text, zone, now);
    return SPAN.matcher(text.strip()).matches() || text.contains(":")
        ? end
        : LocalDate.parse(text.strip()).atStartOfDay(zone).toInstant();
  }

  /** The end of a stretch of the past: a date through its end, or a span back from now. */
  public static Instant until(String text, ZoneId zone, Instant now) {
    Instant time = checked(text, zone, now);
    return SPAN.matcher(text.strip()).matches()
        ? now.minus(Duration.between(now.truncatedTo(ChronoUnit.SECONDS), time))
        : time;
  }

  /** One moment of the past. A date stands for its last, and today's for now. */
  public static Instant moment(String text, ZoneId zone, Instant now) {
    Instant end = until(text, zone, now);
    if (SPAN.matcher(text.strip()).matches() || text.contains(":")) {
      return end;
    }
    return end.isAfter(now) && !since(text, zone, now).isAfter(now)
        ? now
        : end.minus(1, ChronoUnit.MICROS);
  }

  private static Instant checked(String text, ZoneId zone, Instant now) {
    Instant time;
    try {
      time = read(text.strip(), zone, now);
    } catch (DateTimeException e) {
      throw Stop.usage(
          Names.quote(text)
              + " is not a time: give a date (2031-03-04), a date and time with an offset"
              + " (2031-03-04T17:00+01:00), or a span in s, m, h, d or w (30d).");
    }
    if (time.isAfter(LATEST)) {
      throw Stop.usage(Names.quote(text) + " is past the year 9999: give an earlier time.");
    }
    return time;
  }

  /**
   * Parses a future time, if one is given. This machine's clock is checked against the server's, if
   * the server answers.
   */
  public static @Nullable Instant ifGiven(@Nullable String text, Roleseal client)
      throws IOException {
    if (text == null) {
      return null;
    }
    ZoneId zone = client.account().zone();
    // A mistyped time is refused without asking the server.
    checked(text, zone, Instant.now());
    client.serverTime().ifPresent(server -> checkClock(text, zone, Instant.now(), server));
    return parse(text, zone, Instant.now());
  }

  /**
   * Refuses a time if this machine's clock is wrong enough to move it noticeably, or to mistake
   * whether it has passed.
   */
  static void checkClock(String text, ZoneId zone, Instant now, Instant server) {
    Instant end = checked(text, zone, now);
    Duration error = Duration.between(now, server).abs();
    boolean matters =
        SPAN.matcher(text.strip()).matches()
            ? error.multipliedBy(100).compareTo(Duration.between(now, end)) > 0
            : end.isAfter(now) != end.isAfter(server);
    if (matters && error.compareTo(CLOCK_TOLERANCE) > 0) {
      throw Stop.usage(
          ("This machine's clock says %s, which is %s the server's %s, so %s would not end when"
                  + " you mean: set the clock.")
              .formatted(
                  show(now, zone),
                  now.isBefore(server) ? "behind" : "ahead of",
                  show(server, zone),
                  Names.quote(text)));
    }
  }

  public static String show(@Nullable Instant time, ZoneId zone) {
    return time == null ? "-" : SHOWN.format(time.atZone(zone));
  }

  /**
   * Shows an end as a person would type it: as a date if it is the end of that day, and otherwise
   * with the time.
   */
  public static String showEnd(@Nullable Instant end, ZoneId zone) {
    if (end == null) {
      return "-";
    }
    LocalDate next = LocalDate.ofInstant(end, zone);
    return next.atStartOfDay(zone).toInstant().equals(end)
        ? next.minusDays(1).toString()
        : show(end, zone);
  }

  /** A length of time, such as 30m. */
  public static Duration span(String text) {
    Matcher span = SPAN.matcher(text.strip());
    if (!span.matches()) {
      throw Stop.usage(
          Names.quote(text) + " is not a span: give one in s, m, h, d or w, such as 2h.");
    }
    return unit(span.group(2)).multipliedBy(Long.parseLong(span.group(1)));
  }

  /** Shows whole seconds as a person would type them, in the largest unit that fits. */
  public static String showSpan(Duration span) {
    String letter =
        Stream.of("d", "h", "m")
            .filter(one -> span.toSeconds() % unit(one).toSeconds() == 0)
            .findFirst()
            .orElse("s");
    return span.dividedBy(unit(letter)) + letter;
  }

  private static Instant read(String text, ZoneId zone, Instant now) {
    if (SPAN.matcher(text).matches()) {
      return now.truncatedTo(ChronoUnit.SECONDS).plus(span(text));
    }
    return text.contains(":")
        ? OffsetDateTime.parse(text.replaceFirst(" ", "T").replace(" ", "")).toInstant()
        : LocalDate.parse(text).plusDays(1).atStartOfDay(zone).toInstant();
  }

  public static Duration unit(String letter) {
    return switch (letter) {
      case "s" -> Duration.ofSeconds(1);
      case "m" -> Duration.ofMinutes(1);
      case "h" -> Duration.ofHours(1);
      case "d" -> Duration.ofDays(1);
      default -> Duration.ofDays(7);
    };
  }
}
