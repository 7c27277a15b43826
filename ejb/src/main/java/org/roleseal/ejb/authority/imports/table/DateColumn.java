package org.roleseal.ejb.authority.imports.table;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;

/**
 * The times at which things end. A date lasts through the end of its day. One that can be read in
 * two orders is refused, unless the column has dates with the same separators that allow only one
 * order, and they all agree.
 */
public final class DateColumn {
  private static final Pattern WITH_TIME =
      Pattern.compile(
          "(?i)(?<date>.{6,60}?)(?:T|,? +(?:at )?)(?<hour>\\d\\d?):(?<minute>\\d\\d)"
              + "(?::(?<second>\\d\\d)(?<fraction>\\.\\d{1,9})?)? ?(?:(?<half>[ap])\\.?m\\.?)? ?"
              + "(?<utc>Z|UTC|GMT)?(?<offset>[+-]\\d\\d(?::?\\d\\d){0,2})?");
  private static final int MAX_LENGTH = 100;
  private static final String ADVICE = ": write it as year-month-day, such as 2031-03-25.";

  private final ZoneId zone;
  private final Map<String, Set<DateSpelling.Order>> shown = new HashMap<>();
  private final Map<String, Instant> known = new HashMap<>();

  public DateColumn(Stream<String> cells, ZoneId zone) {
    this.zone = zone;
    cells
        .distinct()
        .map(DateColumn::readings)
        .filter(readings -> readings.days().size() == 1)
        .forEach(
            readings ->
                shown
                    .computeIfAbsent(readings.separator(), _ -> new HashSet<>())
                    .addAll(readings.days().keySet()));
  }

  /** The cell that reads as this time: a date if it is the end of a day. */
  public static String write(Instant end, ZoneId zone) {
    ZonedDateTime time = end.atZone(zone);
    return time.equals(time.toLocalDate().atStartOfDay(zone))
        ? time.toLocalDate().minusDays(1).toString()
        : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
  }

  /** Whether the cell can be read as a day, in any order. */
  static boolean isDate(String cell) {
    return cell.length() <= MAX_LENGTH && !readings(cell).days().isEmpty();
  }

  /** Throws {@link InvalidInputException} with the cause. */
  public Instant read(String cell) {
    return known.computeIfAbsent(cell, this::end);
  }

  private Instant end(String cell) {
    LocalDate day = day(cell);
    Matcher time = WITH_TIME.matcher(plain(cell));
    try {
      return time.matches() ? at(day, time, cell) : endOf(day);
    } catch (DateTimeException e) {
      throw new InvalidInputException(
          Names.quote(cell) + " has no valid time of day: correct it, or give only the date.");
    }
  }

  private LocalDate day(String cell) {
    DateSpelling.Readings readings = readings(cell);
    List<LocalDate> days = readings.days().values().stream().distinct().toList();
    Set<DateSpelling.Order> orders = shown.getOrDefault(readings.separator(), Set.of());
    if (days.size() == 1) {
      return days.getFirst();
    } else if (orders.size() == 1 && readings.days().keySet().containsAll(orders)) {
      return requireNonNull(readings.days().get(orders.iterator().next()));
    }
    throw new InvalidInputException(Names.quote(cell) + whyNot(cell, days) + ADVICE);
  }

  private static String whyNot(String cell, List<LocalDate> days) {
    if (!days.isEmpty()) {
      return days.stream()
          .map(LocalDate::toString)
          .collect(Collectors.joining(" or ", " is an ambiguous date, which could be ", ""));
    }
    return cell.matches("\\d{5}([.,]\\d+)?")
        ? " is a spreadsheet's serial number for a date, which may count from 1900 or 1904"
        : " is not a date";
  }

  private Instant at(LocalDate day, Matcher written, String cell) {
    LocalDateTime time = day.atTime(timeOfDay(written));
    String offset = written.group("offset");
    if (offset != null || written.group("utc") != null) {
      return time.toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
    } else if (time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      // Spreadsheets add it to a plain date.
      return endOf(day);
    } else if (zone.getRules().getValidOffsets(time).size() != 1) {
      throw new InvalidInputException(
          Names.quote(cell)
              + " is when the clocks change in "
              + zone
              + ": add an offset, such as +01:00.");
    }
    return time.atZone(zone).toInstant();
  }

  /** Returns the time to the microsecond, which is the database's precision. */
  private static LocalTime timeOfDay(Matcher written) {
    int hour = Integer.parseInt(written.group("hour"));
    String half = written.group("half");
    if (half != null && hour <= 12) {
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    return LocalTime.parse(
            String.format(
                Locale.ROOT,
                "%02d:%s:%s%s",
                hour,
                written.group("minute"),
                Objects.requireNonNullElse(written.group("second"), "00"),
                Objects.requireNonNullElse(written.group("fraction"), "")))
        .truncatedTo(ChronoUnit.MICROS);
  }

  private Instant endOf(LocalDate day) {
    return day.plusDays(1).atStartOfDay(zone).toInstant();
  }

  private static DateSpelling.Readings readings(String cell) {
    Matcher time = WITH_TIME.matcher(plain(cell));
    return DateSpelling.read(time.matches() ? time.group("date") : plain(cell));
  }

  /**
   * Returns the cell with ASCII for full-width figures and typographic dashes, and without
   * direction marks.
   */
  private static String plain(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .replaceAll("\\p{Pd}", "-")
        .replaceAll("\\p{Cf}", "");
  }
}
