package org.roleseal.bench.measure;

import java.util.List;
import java.util.stream.Stream;

/**
 * Times, in pairings, against one quantity.
 *
 * @param name for the chart's file
 * @param xs rising values of the quantity
 */
public record Curves(
    String name, String title, String quantity, List<Integer> xs, List<Series> series) {
  /** A time for each x. One that was computed from a formula is drawn dashed. */
  public record Series(String label, boolean measured, List<Double> ys) {}

  Table table() {
    Table table =
        new Table(Stream.concat(Stream.of(quantity), xs.stream().map(String::valueOf)).toList());
    series.forEach(each -> table.row(each.label(), each.ys()));
    return table;
  }
}
