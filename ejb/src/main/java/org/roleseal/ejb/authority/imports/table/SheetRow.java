package org.roleseal.ejb.authority.imports.table;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;

/**
 * A row of a workbook, as a person sees it.
 *
 * @param neverCalculated whether the workbook has formulas that no spreadsheet has worked out
 */
record SheetRow(Row row, MergedCells merged, boolean neverCalculated) implements RawRow {
  /** Day numbers from the 1950s to the year 9999; a smaller number is a year or a count. */
  private static final double FIRST_DAY = 20_000;

  private static final double LAST_DAY = 2_958_465;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** The numbers of the formats of dates that a workbook need not spell out. */
  private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-7]|22|2[7-9]|3[0-6]|5[0-8]");

  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|\\\\.");
  private static final Pattern DAY_OR_YEAR = Pattern.compile("(?i)[dy]");

  static List<String> texts(Row row) {
    return row.stream().map(cell -> cell == null ? "" : textOf(cell)).toList();
  }

  @Override
  public IntStream filled() {
    return row.stream()
        .filter(cell -> cell != null && (lacksValue(cell) || !Cells.tidy(textOf(cell)).isEmpty()))
        .mapToInt(Cell::getColumnIndex);
  }

  @Override
  public String text(int place) {
    return merged.shownAt(row, place).map(SheetRow::textOf).orElse("");
  }

  @Override
  public String date(int place) {
    return merged.shownAt(row, place).map(SheetRow::dateOf).orElse("");
  }

  @Override
  public boolean hasDateFormat(int place) {
    return row.getOptionalCell(place)
        .filter(cell -> cell.getValue() instanceof BigDecimal || lacksValue(cell))
        .filter(SheetRow::isFormattedAsDate)
        .isPresent();
  }

  @Override
  public boolean isUncalculated(int place) {
    return merged.shownAt(row, place).filter(this::lacksValue).isPresent();
  }

  /** A program that writes a formula leaves its value out, or leaves it empty, or puts a 0. */
  private boolean lacksValue(Cell cell) {
    String value = cell.getRawValue();
    return cell.getFormula() != null
        && (value == null || value.equals("0") || (value.isEmpty() && neverCalculated));
  }

  private static boolean isFormattedAsDate(Cell cell) {
    String code = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return BUILT_IN_DATE.matcher(String.valueOf(cell.getDataFormatId())).matches()
        || DAY_OR_YEAR.matcher(LITERAL.matcher(code).replaceAll("")).find();
  }

  private static String textOf(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString();
    } else if (cell.getType() == CellType.ERROR && !Cells.isError(cell.getText())) {
      return "#N/A";
    }
    return ESCAPE
        .matcher(cell.getText())
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** A date is a count of days, from 1900 or 1904 as the workbook says. */
  private static String dateOf(Cell cell) {
    if (cell.getValue() instanceof BigDecimal days
        && days.doubleValue() >= FIRST_DAY
        && days.doubleValue() <= LAST_DAY) {
      LocalDateTime time =
          cell.asDate().plus(Duration.ofMillis(500)).truncatedTo(ChronoUnit.SECONDS);
      return time.toString().replaceFirst("T00:00$", "");
    }
    return textOf(cell);
  }
}
