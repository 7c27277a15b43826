package org.roleseal.ejb.authority.imports.plan;

import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.ejb.authority.imports.table.Column;
import org.roleseal.ejb.authority.imports.table.CsvWriter;
import org.roleseal.ejb.authority.imports.table.DateColumn;
import org.roleseal.ejb.authority.imports.table.Faults;
import org.roleseal.ejb.authority.imports.table.Row;
import org.roleseal.ejb.authority.imports.table.Table;

/** A file of members: a row for each grant. */
public final class MemberList {
  private static final Column USER = Column.required("user");
  private static final Column ROLE = Column.required("role");
  private static final Column UNTIL =
      new Column(
          "until",
          false,
          true,
          List.of("until", "till", "expir[a-z]*", "ends?", "enddate", "valid[a-z]*", "bis"));
  private static final List<Column> COLUMNS = List.of(USER, ROLE, UNTIL);

  /**
   * One row.
   *
   * @param sound false if its end has a fault; its names are still checked
   */
  record Entry(int line, String user, String role, @Nullable Instant until, boolean sound) {}

  private final List<Entry> entries = new ArrayList<>();
  private final boolean givesEnds;
  private final List<String> ignoredColumns;

  private MemberList(Table table, ZoneId zone, Faults faults) {
    givesEnds = table.has(UNTIL);
    ignoredColumns = table.ignoredColumns();
    DateColumn dates =
        new DateColumn(table.rows().stream().map(row -> table.cell(row, UNTIL)), zone);
    for (Row row : table.rows()) {
      String user = table.cell(row, USER);
      String role = table.cell(row, ROLE);
      String until = table.cell(row, UNTIL);
      try {
        entries.add(
            new Entry(row.line(), user, role, until.isEmpty() ? null : dates.read(until), true));
      } catch (InvalidInputException badDate) {
        faults.add(row.line(), String.valueOf(badDate.getMessage()));
        entries.add(new Entry(row.line(), user, role, null, false));
      }
    }
  }

  /** A date in it ends in this zone. */
  public static Optional<MemberList> read(
      byte[] file, @Nullable Charset encoding, ZoneId zone, Faults faults) {
    return Table.read(file, encoding, COLUMNS, faults)
        .map(table -> new MemberList(table, zone, faults));
  }

  public static byte[] write(List<DirectGrant> members, ZoneId zone) {
    CsvWriter file = new CsvWriter(COLUMNS);
    members.stream()
        .sorted(Comparator.comparing(DirectGrant::user).thenComparing(DirectGrant::role))
        .forEach(
            member ->
                file.add(
                    member.user(),
                    member.role(),
                    member.until() == null ? "" : DateColumn.write(member.until(), zone)));
    return file.finish();
  }

  /** The names to look up in the directory. */
  public Set<String> users() {
    return entries.stream()
        .map(Entry::user)
        .filter(name -> !name.isEmpty())
        .collect(Collectors.toSet());
  }

  public List<String> ignoredColumns() {
    return ignoredColumns;
  }

  List<Entry> entries() {
    return entries;
  }

  boolean givesEnds() {
    return givesEnds;
  }
}
