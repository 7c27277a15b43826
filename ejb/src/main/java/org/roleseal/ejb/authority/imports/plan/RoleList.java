package org.roleseal.ejb.authority.imports.plan;

import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.authority.imports.table.Cells;
import org.roleseal.ejb.authority.imports.table.Column;
import org.roleseal.ejb.authority.imports.table.CsvWriter;
import org.roleseal.ejb.authority.imports.table.Faults;
import org.roleseal.ejb.authority.imports.table.Row;
import org.roleseal.ejb.authority.imports.table.Table;
import org.roleseal.persistence.authority.RoleEntity;

/** A file of roles: a row for each role and direct senior, and one for a role that has none. */
public final class RoleList {
  private static final Column ROLE = Column.required("role");
  private static final Column SENIOR = Column.required("senior");
  private static final Column DESCRIPTION = new Column("description", false, false, List.of());
  private static final List<Column> COLUMNS = List.of(ROLE, SENIOR, DESCRIPTION);

  /** A cell and its line. */
  record Cell(String text, int line) {}

  /** All that the rows of one role say. */
  static final class Entry {
    final int line;
    final Map<String, Cell> seniors = new LinkedHashMap<>();
    String name;
    @Nullable Cell description;

    private Entry(String name, int line) {
      this.name = name;
      this.line = line;
    }
  }

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final boolean describes;
  private final List<String> ignoredColumns;

  private RoleList(Table table, Faults faults) {
    describes = table.has(DESCRIPTION);
    ignoredColumns = table.ignoredColumns();
    for (Row row : table.rows()) {
      try {
        Entry entry = entry(Names.check(table.cell(row, ROLE), "A role"), row.line());
        String senior = table.cell(row, SENIOR);
        if (!senior.isEmpty()) {
          entry.seniors.putIfAbsent(Names.key(senior), new Cell(senior, row.line()));
        }
        describe(entry, new Cell(table.cell(row, DESCRIPTION), row.line()), faults);
      } catch (InvalidInputException badName) {
        faults.add(row.line(), String.valueOf(badName.getMessage()));
      }
    }
  }

  public static Optional<RoleList> read(byte[] file, @Nullable Charset encoding, Faults faults) {
    return Table.read(file, encoding, COLUMNS, faults).map(table -> new RoleList(table, faults));
  }

  /** A retired role has no row, and shows only where it is still another's senior. */
  public static byte[] write(List<RoleInfo> roles) {
    CsvWriter file = new CsvWriter(COLUMNS);
    for (RoleInfo role :
        roles.stream()
            .filter(one -> !one.retired())
            .sorted(Comparator.comparing(RoleInfo::name))
            .toList()) {
      for (String senior : role.seniors().isEmpty() ? List.of("") : role.seniors()) {
        file.add(role.name(), senior, Cells.tidy(role.description()));
      }
    }
    return file.finish();
  }

  public List<String> ignoredColumns() {
    return ignoredColumns;
  }

  /** Returns the entries, keyed by normalised name. */
  Map<String, Entry> entries() {
    return entries;
  }

  boolean describes() {
    return describes;
  }

  private Entry entry(String name, int line) {
    Entry entry = entries.computeIfAbsent(Names.key(name), _ -> new Entry(name, line));
    // Of spellings that differ in letter case, the same one wins in any order of the rows.
    if (name.compareTo(entry.name) > 0) {
      entry.name = name;
    }
    return entry;
  }

  private static void describe(Entry entry, Cell description, Faults faults) {
    String text = description.text();
    Cell earlier = entry.description;
    if (text.length() > RoleEntity.MAX_DESCRIPTION_LENGTH) {
      faults.add(
          description.line(),
          "The description is longer than "
              + RoleEntity.MAX_DESCRIPTION_LENGTH
              + " characters: shorten it.");
    } else if (text.contains("\0")) {
      faults.add(description.line(), "The description has a NUL character: remove it.");
    } else if (earlier == null) {
      entry.description = text.isEmpty() ? null : description;
    } else if (!text.isEmpty() && !text.equals(earlier.text())) {
      faults.add(
          description.line(),
          "%s has another description on line %d: make them the same, or leave one empty."
              .formatted(Names.quote(entry.name), earlier.line()));
    }
  }
}
