package org.roleseal.ejb.authority.imports.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.roleseal.crypto.naming.Names;

/** Knows from a header where the wanted columns are, and takes their cells from each row. */
final class TableBuilder {
  /** How far down a header is looked for. */
  static final int HEADER_LINES = 100;

  private static final int MAX_ROWS = 200_000;
  private static final int MAX_CELL_LENGTH = 4_000;

  private final Map<Column, Integer> places = new LinkedHashMap<>();
  private final List<Column> columns;
  private final OtherColumns others;
  private final List<Row> rows = new ArrayList<>();
  // Names and dates repeat, so each is tidied and kept once.
  private final Map<String, String> tidied = new HashMap<>();
  private final Faults faults;
  private int seen;

  TableBuilder(int line, List<String> header, List<Column> wanted, Faults faults) {
    this.faults = faults;
    List<String> headings = headings(header);
    for (Column column : wanted) {
      int place = headings.indexOf(column.heading());
      if (place != headings.lastIndexOf(column.heading())) {
        throw new Unreadable(
            line, "Two columns are headed '" + column.heading() + "': remove or rename one.");
      } else if (place >= 0) {
        places.put(column, place);
      } else {
        refuseLookalike(line, headings, column);
      }
    }
    columns = List.copyOf(places.keySet());
    others = new OtherColumns(line, header, wanted, places);
  }

  static boolean isHeader(List<String> cells, List<Column> wanted) {
    return headings(cells).containsAll(required(wanted));
  }

  static Unreadable noHeader(List<Column> wanted) {
    return new Unreadable(
        "The file has no header with the columns '%s': start it with the line %s."
            .formatted(
                String.join("' and '", required(wanted)),
                wanted.stream().map(Column::heading).collect(Collectors.joining(","))));
  }

  void add(int line, RawRow row) {
    if (places.values().stream().anyMatch(row::isUncalculated)) {
      refuse(
          line,
          "A formula has no saved value: open the workbook in a spreadsheet and save it, or enter"
              + " the value.");
      return;
    }
    List<String> cells = new ArrayList<>();
    places.forEach(
        (column, place) -> cells.add(column.holdsDates() ? row.date(place) : row.text(place)));
    if (cells.stream().allMatch(String::isBlank)) {
      return;
    }
    count(line);
    if (isSound(line, cells)) {
      cells.replaceAll(cell -> tidied.computeIfAbsent(cell, Cells::read));
      if (!cells.stream().allMatch(String::isEmpty) && !repeatsHeader(cells)) {
        rows.add(new Row(line, List.copyOf(cells)));
        others.see(line, row);
      }
    }
  }

  void refuse(int line, String cause) {
    count(line);
    faults.add(line, cause);
  }

  Table build() {
    others.check(faults);
    return new Table(columns, Collections.unmodifiableList(rows), others.names());
  }

  private void count(int line) {
    if (++seen > MAX_ROWS) {
      throw new Unreadable(
          line, "The file has more than " + MAX_ROWS + " rows: import it in parts.");
    }
  }

  private boolean isSound(int line, List<String> cells) {
    for (String cell : cells) {
      if (cell.length() > MAX_CELL_LENGTH) {
        faults.add(line, "A cell is longer than " + MAX_CELL_LENGTH + " characters: shorten it.");
        return false;
      } else if (Cells.isError(cell)) {
        faults.add(
            line,
            "A cell holds the spreadsheet's error " + Names.quote(cell) + ": enter its value.");
        return false;
      }
    }
    return true;
  }

  private boolean repeatsHeader(List<String> cells) {
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equalsIgnoreCase(columns.get(i).heading()));
  }

  /** Passing over a column "Expires" would grant roles for good. */
  private static void refuseLookalike(int line, List<String> headings, Column missing) {
    for (String heading : headings) {
      if (missing.resembles(heading)) {
        throw new Unreadable(
            line,
            "The column %s would be passed over: head it '%s', or remove it."
                .formatted(Names.quote(heading), missing.heading()));
      }
    }
  }

  private static List<String> headings(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.length() > MAX_CELL_LENGTH ? "" : Names.key(Cells.tidy(cell)))
        .toList();
  }

  private static List<String> required(List<Column> wanted) {
    return wanted.stream().filter(Column::required).map(Column::heading).toList();
  }
}
