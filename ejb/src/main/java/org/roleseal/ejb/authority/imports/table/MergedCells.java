package org.roleseal.ejb.authority.imports.table;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Row;

/** A merged range shows its first cell in all of its places, though the file has it only once. */
final class MergedCells {
  private record Merged(CellRangeAddress range, Optional<Cell> first) {}

  private final Deque<CellRangeAddress> toCome;

  /** The latest ranges, by their first columns. */
  private final NavigableMap<Integer, Merged> begun = new TreeMap<>();

  private int rowIndex;

  MergedCells(List<CellRangeAddress> ranges) {
    toCome =
        new ArrayDeque<>(
            ranges.stream()
                .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
                .toList());
  }

  /** Takes the rows beneath the header, in order. A range that began before them is empty. */
  void moveTo(int line, Row row) {
    rowIndex = line - 1;
    while (!toCome.isEmpty() && toCome.getFirst().getFirstRow() <= rowIndex) {
      CellRangeAddress range = toCome.removeFirst();
      Optional<Cell> first =
          row.getOptionalCell(range.getFirstColumn()).filter(_ -> range.getFirstRow() == rowIndex);
      begun.subMap(range.getFirstColumn(), true, range.getLastColumn(), true).clear();
      begun.put(range.getFirstColumn(), new Merged(range, first));
    }
  }

  /** The cell that a person sees at this place of the row that was last moved to. */
  Optional<Cell> shownAt(Row row, int place) {
    Map.Entry<Integer, Merged> nearest = begun.floorEntry(place);
    return nearest != null && nearest.getValue().range().isInRange(rowIndex, place)
        ? nearest.getValue().first()
        : row.getOptionalCell(place);
  }
}
