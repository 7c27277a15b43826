package org.roleseal.cli.invocation;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV that a spreadsheet opens as text. */
public final class Csv {
  /** Without it, Excel does not take the file for UTF-8. */
  public static final String BYTE_ORDER_MARK = "\ufeff";

  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@＝＋－＠]");

  private Csv() {}

  /** An apostrophe keeps a spreadsheet from running a cell. */
  public static String line(List<String> cells) {
    return CSVFormat.RFC4180.format(
            cells.stream()
                .map(cell -> FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell)
                .toArray())
        + "\r\n";
  }
}
