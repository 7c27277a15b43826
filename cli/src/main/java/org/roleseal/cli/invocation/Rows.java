package org.roleseal.cli.invocation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A listing that is printed as it comes, for one that may be too long to hold. A table's columns
 * are as wide as the rows so far need.
 */
public final class Rows<T> {

  private final Report report;
  private final List<Report.Column<T>> columns;
  private final boolean json;
  private final int blockLength;
  private final List<T> block = new ArrayList<>();
  private final int[] widths;
  private boolean begun;

  Rows(Report report, List<Report.Column<T>> columns, boolean json, int blockLength) {
    this.blockLength = blockLength;
    this.report = report;
    this.columns = columns;
    this.json = json;
    widths = new int[columns.size()];
  }

  public void add(T item) throws IOException {
    block.add(item);
    if (block.size() == blockLength) {
      printBlock();
    }
  }

  /**
   * Without it a JSON array stays open, so that a listing which broke off never passes for whole.
   */
  public void finish() throws IOException {
    printBlock();
    if (json) {
      report.print(begun ? "]\n" : "[]\n");
    }
  }

  private void printBlock() throws IOException {
    if (block.isEmpty()) {
      return;
    } else if (json) {
      report.print(
          block.stream().map(Report::json).collect(Collectors.joining(",", begun ? "," : "[", "")));
    } else {
      List<List<String>> rows = new ArrayList<>();
      if (!begun) {
        rows.add(columns.stream().map(Report.Column::title).toList());
      }
      block.forEach(
          item -> rows.add(columns.stream().map(column -> column.cell().apply(item)).toList()));
      report.print(Report.aligned(rows, widths));
    }
    begun = true;
    block.clear();
  }
}
