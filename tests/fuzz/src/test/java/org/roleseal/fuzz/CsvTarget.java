package org.roleseal.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.authority.imports.plan.MemberList;
import org.roleseal.ejb.authority.imports.plan.RoleList;
import org.roleseal.ejb.authority.imports.table.Column;
import org.roleseal.ejb.authority.imports.table.CsvWriter;
import org.roleseal.ejb.authority.imports.table.DateColumn;
import org.roleseal.ejb.authority.imports.table.Faults;
import org.roleseal.ejb.authority.imports.table.Row;
import org.roleseal.ejb.authority.imports.table.Table;

/**
 * Any file is read or refused with a fault that can be shown, and what was read from it can be
 * exported and imported again unchanged.
 */
public final class CsvTarget {
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
  private static final Column UNTIL = new Column("until", false, true, List.of());
  private static final List<Column> NAMES =
      List.of(Column.required("user"), Column.required("role"));

  private CsvTarget() {}

  static List<byte[]> seeds() {
    return List.of(
        "user,role,until\nann,nurse,2031-03-25\n\"b,\"\"c\",'=1,25/03/31\n".getBytes(UTF_8),
        "sep=|\r\nuser|role|until\r\nJosé|007|Tue, 25 Mar 2031 1:30 pm\r\n".getBytes(ISO_8859_1),
        "Staff\nUser\tRole\tUntil\n李\ta\t2031-10-26T02:30:00.5+01:00\n".getBytes(UTF_16),
        "role;user;until\na;b;20310325\nc;#N/A;4.3.2031 00:00 UTC\n".getBytes(UTF_8),
        "\uFEFFrole,senior,description\nhead,,\"two\nlines\"\nnurse,Head,\n".getBytes(UTF_8));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Faults faults = new Faults();
    assertThat(RoleList.read(input, null, faults).isPresent() || faults.any()).isTrue();
    assertThat(MemberList.read(input, null, ZONE, faults).isPresent() || faults.any()).isTrue();
    faults
        .byLine()
        .forEach(fault -> assertThat(fault.cause()).isEqualTo(Names.printable(fault.cause())));
    Table.read(input, null, NAMES, faults).ifPresent(CsvTarget::checkNames);
    Table.read(input, null, List.of(NAMES.getFirst(), UNTIL), faults)
        .ifPresent(CsvTarget::checkDates);
  }

  private static void checkNames(Table table) {
    CsvWriter export = new CsvWriter(NAMES);
    table.rows().forEach(row -> export.add(row.cells().toArray(String[]::new)));
    Table again = Table.read(export.finish(), null, NAMES, new Faults()).orElseThrow();
    assertThat(cells(again)).isEqualTo(cells(table));
  }

  private static void checkDates(Table table) {
    List<String> cells = table.rows().stream().map(row -> table.cell(row, UNTIL)).toList();
    DateColumn dates = new DateColumn(cells.stream(), ZONE);
    for (String cell : cells) {
      Instant end;
      try {
        end = dates.read(cell);
      } catch (InvalidInputException e) {
        continue;
      }
      assertThat(dates.read(DateColumn.write(end, ZONE))).as(cell).isEqualTo(end);
    }
  }

  private static List<List<String>> cells(Table table) {
    return table.rows().stream().map(Row::cells).toList();
  }
}
