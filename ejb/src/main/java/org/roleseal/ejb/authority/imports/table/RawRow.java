package org.roleseal.ejb.authority.imports.table;

import java.util.stream.IntStream;

/** A row as the file has it. Places count from 0, and one past the row's end is empty. */
interface RawRow {
  /** The places that are not blank. */
  IntStream filled();

  /** Returns the cell's text for a column of names. */
  String text(int place);

  /** Returns the cell's text for a column of dates. */
  default String date(int place) {
    return text(place);
  }

  /** Whether it is a number that the sheet shows as a date. */
  default boolean hasDateFormat(int place) {
    return false;
  }

  /** Whether it is a formula whose value the file does not have. */
  default boolean isUncalculated(int place) {
    return false;
  }
}
