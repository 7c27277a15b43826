package org.roleseal.ejb.authority.imports.table;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.dhatim.fastexcel.reader.CellAddress;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportFault;
import org.roleseal.crypto.naming.Names;

/**
 * Watches the columns that are not read. Each that holds something is named, and one that may hold
 * what a wanted column lacks refuses the file: passing over an end would grant a role for good.
 */
final class OtherColumns {
  private static final int MAX_COLUMNS = 1_000;
  private static final int MAX_SHOWN_LENGTH = 100;

  /** What one column has held so far. */
  private static final class Seen {
    final int firstLine;
    boolean anyDate;
    boolean onlyDates = true;
    boolean replacesEmptyDate;

    Seen(int firstLine) {
      this.firstLine = firstLine;
    }
  }

  private final SortedMap<Integer, Seen> seen = new TreeMap<>();
  private final int headerLine;
  private final List<String> header;
  private final List<Integer> wantedPlaces;
  private final @Nullable Column dates;
  private final int placeOfDates;

  /**
   * Watches the rows beneath one header.
   *
   * @param places those of the wanted columns that the file has
   */
  OtherColumns(
      int headerLine, List<String> header, List<Column> wanted, Map<Column, Integer> places) {
    this.headerLine = headerLine;
    this.header = header.stream().map(Cells::tidy).toList();
    wantedPlaces = List.copyOf(places.values());
    dates = wanted.stream().filter(Column::holdsDates).findAny().orElse(null);
    placeOfDates = dates == null ? -1 : places.getOrDefault(dates, -1);
  }

  void see(int line, RawRow row) {
    row.filled()
        .filter(place -> !wantedPlaces.contains(place))
        .forEach(place -> see(seen.computeIfAbsent(place, _ -> new Seen(line)), row, place));
    if (seen.size() > MAX_COLUMNS) {
      throw new Unreadable(
          line, "The file has more than " + MAX_COLUMNS + " other columns: remove them.");
    }
  }

  /** Adds a fault for each column that must not be passed over. */
  void check(Faults faults) {
    seen.forEach((place, column) -> fault(place, column).ifPresent(faults::add));
  }

  List<String> names() {
    return seen.keySet().stream()
        .map(place -> heading(place).isEmpty() ? "column " + letter(place) : shown(heading(place)))
        .toList();
  }

  private void see(Seen column, RawRow row, int place) {
    if (placeOfDates >= 0) {
      column.replacesEmptyDate |= row.text(placeOfDates).isBlank();
    } else if (dates != null && !column.anyDate) {
      String text = Cells.tidy(row.text(place));
      boolean date = DateColumn.isDate(text);
      // 20310325 may be a staff number, unless the whole column is like it.
      column.anyDate = row.hasDateFormat(place) || (date && !text.matches("\\d+"));
      column.onlyDates &= date;
    }
  }

  private Optional<ImportFault> fault(int place, Seen column) {
    String heading = heading(place);
    if (dates != null && mayHoldEnds(dates, heading, column)) {
      return Optional.of(new ImportFault(headerLine, passedOver(dates, place)));
    } else if (heading.isEmpty() && place > Collections.min(wantedPlaces)) {
      // To the left of the table, such a column only numbers or ticks the rows.
      return Optional.of(
          new ImportFault(
              column.firstLine,
              "Column %s has a value under no heading: move it to its column, or give the column a heading."
                  .formatted(letter(place))));
    }
    return Optional.empty();
  }

  private boolean mayHoldEnds(Column ends, String heading, Seen column) {
    return placeOfDates < 0
        ? column.anyDate || column.onlyDates
        : column.replacesEmptyDate && ends.resembles(Names.key(heading));
  }

  private String passedOver(Column ends, int place) {
    String name = heading(place).isEmpty() ? letter(place) : Names.quote(heading(place));
    return placeOfDates < 0
        ? "The column %s holds dates that would be passed over: head it '%s', or remove it."
            .formatted(name, ends.heading())
        : "The column %s has values where '%s' is empty: move them there, or remove the column."
            .formatted(name, ends.heading());
  }

  private String heading(int place) {
    return place < header.size() ? header.get(place) : "";
  }

  private static String shown(String heading) {
    String line = heading.replace('\n', ' ');
    return Names.printable(
        line.length() > MAX_SHOWN_LENGTH ? line.substring(0, MAX_SHOWN_LENGTH) + "…" : line);
  }

  private static String letter(int place) {
    return CellAddress.convertNumToColString(place);
  }
}
