package org.roleseal.cli.history;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.AccessPeriod;
import org.roleseal.api.history.AccessReport;
import org.roleseal.api.history.ReaderOpens;
import org.roleseal.api.history.UnknownStretch;

/**
 * A report as rows. Each form has the unknown stretches among them, so that no excerpt passes for
 * the whole.
 */
record ReportTables(AccessReport report, ZoneId zone) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss XXX", Locale.ROOT);

  /** What one row says, of any kind. */
  private record Row(
      String kind,
      String user,
      String userId,
      Instant from,
      @Nullable Instant until,
      String versions,
      String chain,
      String detail) {}

  /** Empty if there is nothing to list. */
  List<List<String>> onScreen() {
    List<List<String>> lines = new ArrayList<>();
    for (Row row : rows()) {
      String from = row.from().equals(Instant.EPOCH) ? "-" : TIME.format(row.from().atZone(zone));
      String until = row.until() == null ? "-" : TIME.format(row.until().atZone(zone));
      lines.add(
          List.of(row.kind(), row.user(), from, until, row.versions(), row.chain(), row.detail()));
    }
    if (!lines.isEmpty()) {
      lines.addFirst(List.of("WHAT", "USER", "FROM", "UNTIL", "VERSIONS", "BY", "DETAIL"));
    }
    return lines;
  }

  /** It stands alone, so it also has the period and the notes. Times are in UTC. */
  List<List<String>> forSpreadsheet() {
    List<Row> rows = new ArrayList<>(List.of(note("period", "")));
    rows.addAll(rows());
    report.notes().forEach(sentence -> rows.add(note("note", sentence)));
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("what", "user", "user id", "from", "until", "versions", "chain", "detail"));
    rows.forEach(
        row ->
            lines.add(
                List.of(
                    row.kind(),
                    row.user(),
                    row.userId(),
                    row.from().toString(),
                    Objects.toString(row.until(), ""),
                    row.versions(),
                    row.chain(),
                    row.detail())));
    return lines;
  }

  /** "Nobody" is said only of what is wholly known. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>(report.notes());
    if (!report.unknown().isEmpty()) {
      remarks.add("A part of this period is not known, and the report lists nobody for it.");
    } else if (report.periods().isEmpty() && report.opens().isEmpty()) {
      remarks.add("Nobody could have read it in this period.");
    } else if (report.opens().isEmpty()) {
      remarks.add("Nobody opened it in this period.");
    }
    return remarks;
  }

  private List<Row> rows() {
    return Stream.of(
            report.unknown().stream().map(ReportTables::row),
            report.periods().stream().map(ReportTables::row),
            report.opens().stream().map(ReportTables::row))
        .flatMap(some -> some)
        .toList();
  }

  private Row note(String kind, String sentence) {
    return new Row(kind, "", "", report.since(), report.until(), "", "", sentence);
  }

  private static Row row(UnknownStretch stretch) {
    String kind =
        stretch.about() == UnknownStretch.Question.ACCESS ? "access unknown" : "opens unknown";
    return new Row(kind, "", "", stretch.from(), stretch.until(), "", "", stretch.reason());
  }

  private static Row row(AccessPeriod period) {
    return new Row(
        "could read",
        Objects.toString(period.user(), ""),
        Objects.toString(period.userId(), ""),
        period.from(),
        period.until(),
        Objects.toString(period.versions(), ""),
        String.join(" > ", period.chain()),
        period.basis().words(period.group()) + (period.copyOnly() ? ", from a saved copy" : ""));
  }

  private static Row row(ReaderOpens reader) {
    return new Row(
        "opened",
        reader.user(),
        reader.userId(),
        reader.first(),
        reader.last(),
        "",
        "",
        reader.opens() == 1 ? "once" : reader.opens() + " times");
  }
}
