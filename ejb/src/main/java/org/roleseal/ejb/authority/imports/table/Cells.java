package org.roleseal.ejb.authority.imports.table;

import java.util.regex.Pattern;
import org.roleseal.crypto.naming.Names;

/**
 * The text of a cell. An export puts an apostrophe before a text that a spreadsheet would run or
 * alter, or that an import would tidy; an import takes it off again.
 */
public final class Cells {
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\ufeff]");
  private static final Pattern UNBREAKABLE = Pattern.compile("[\\u00a0\\u2007\\u202f]");
  private static final Pattern LINE_END = Pattern.compile("\r\n?");
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@＝＋－＠]");
  private static final Pattern ALTERED_NUMBER =
      Pattern.compile("0\\d+|\\d{12,}|\\d+[eE][+-]?\\d+|\\d+[-./:]\\d[-./:\\d]*");

  /**
   * Matches a spreadsheet's error values: those like #REF! or #NAME? in any language, and the
   * irregular ones of Excel and LibreOffice.
   */
  private static final Pattern ERROR =
      Pattern.compile("#[¡¿]?\\p{Lu}[\\p{Lu}/0_]+[!?]|#(N/[ABD]|NV|GETTING_DATA|#{2,})|Err:\\d{3}");

  private Cells() {}

  /** Returns the text in Unicode NFC, with plain spaces and line ends, and none at either end. */
  public static String tidy(String text) {
    String spaced = UNBREAKABLE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ");
    return Names.nfc(LINE_END.matcher(spaced).replaceAll("\n")).strip();
  }

  /** The cell that {@link #read} turns into this text. */
  public static String write(String text) {
    return needsApostrophe(text) ? "'" + text : text;
  }

  static String read(String cell) {
    String text = cell.strip();
    return text.startsWith("'") && needsApostrophe(text) ? text.substring(1) : tidy(text);
  }

  /** Whether this is what a spreadsheet shows in place of a value. */
  static boolean isError(String cell) {
    return ERROR.matcher(cell.strip()).matches();
  }

  private static boolean needsApostrophe(String text) {
    String bare = text.replaceFirst("^'+", "");
    return FORMULA.matcher(bare).lookingAt()
        || ALTERED_NUMBER.matcher(bare).matches()
        || isError(bare)
        || !tidy(text).equals(text);
  }
}
