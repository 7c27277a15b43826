package org.roleseal.ejb.authority.imports.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What comes of reading a file for the columns user, role and until. */
record Reading(List<Row> rows, List<String> faults, List<String> ignored) {
  static final List<Column> COLUMNS =
      List.of(
          Column.required("user"),
          Column.required("role"),
          new Column("until", false, true, List.of("expir[a-z]*")));

  static Reading of(byte[] file) {
    return of(file, null);
  }

  static Reading of(byte[] file, @Nullable Charset encoding) {
    Faults faults = new Faults();
    Optional<Table> table = Table.read(file, encoding, COLUMNS, faults);
    return new Reading(
        table.map(Table::rows).orElse(List.of()),
        faults.byLine().stream().map(fault -> fault.line() + ": " + fault.cause()).toList(),
        table.map(Table::ignoredColumns).orElse(List.of()));
  }

  static Reading of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  List<List<String>> cells() {
    assertThat(faults).isEmpty();
    return rows.stream().map(Row::cells).toList();
  }

  String onlyFault() {
    assertThat(faults).hasSize(1);
    return faults.getFirst();
  }
}
