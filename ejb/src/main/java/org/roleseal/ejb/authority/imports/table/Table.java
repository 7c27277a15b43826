package org.roleseal.ejb.authority.imports.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows beneath a file's header, without the empty ones. */
public final class Table {
  private final List<Column> columns;
  private final List<Row> rows;
  private final List<String> ignoredColumns;

  Table(List<Column> columns, List<Row> rows, List<String> ignoredColumns) {
    this.ignoredColumns = ignoredColumns;
    this.columns = columns;
    this.rows = rows;
  }

  /**
   * Reads CSV or an .xlsx workbook, whichever the bytes are. A row that has a fault is left out.
   *
   * @param encoding the encoding that the user named for CSV, if any
   * @return nothing if a fault hides the header or where the rows end
   */
  public static Optional<Table> read(
      byte[] file, @Nullable Charset encoding, List<Column> columns, Faults faults) {
    try {
      return Optional.of(
          WorkbookReader.recognises(file)
              ? WorkbookReader.read(file, columns, faults)
              : CsvReader.read(TextDecoder.decode(file, encoding), columns, faults));
    } catch (Unreadable e) {
      faults.add(e.fault());
      return Optional.empty();
    }
  }

  public List<Row> rows() {
    return rows;
  }

  /** The other columns that hold something, each by its heading or else as "column D". */
  public List<String> ignoredColumns() {
    return ignoredColumns;
  }

  public boolean has(Column column) {
    return columns.contains(column);
  }

  /** Empty if the file has no such column. */
  public String cell(Row row, Column column) {
    int index = columns.indexOf(column);
    return index < 0 ? "" : row.cells().get(index);
  }
}
