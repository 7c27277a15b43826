package org.roleseal.crypto.space;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Locale;
import java.util.Scanner;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;

/** The rules for the names of files and folders in a space. */
public final class EntryNames {
  /**
   * What Unicode 16.0 assigns. Each line of the list has the first and last code point of a run.
   */
  private static final BitSet ASSIGNED = assigned();

  private EntryNames() {}

  /** One part of a path, in NFC. It keeps its case and its spaces. */
  public static String check(String name) {
    if (name.contains("/")) {
      throw new InvalidInputException(
          "A file or folder cannot be called " + Names.quote(name) + ": leave out slashes.");
    }
    return Names.checkFileName(name);
  }

  /**
   * Equal for two names exactly when one folder cannot hold both. Characters that came after
   * Unicode 16.0 stay as they are, so that a newer runtime gives the same answer.
   */
  public static String fold(String name) {
    StringBuilder folded = new StringBuilder();
    StringBuilder run = new StringBuilder();
    name.codePoints()
        .forEach(
            c -> {
              if (ASSIGNED.get(c)) {
                run.appendCodePoint(c);
              } else {
                folded.append(withoutCase(run.toString())).appendCodePoint(c);
                run.setLength(0);
              }
            });
    return folded.append(withoutCase(run.toString())).toString();
  }

  /** Lower case comes first, since the capital of ß has no upper case but itself. */
  private static String withoutCase(String text) {
    String lower = Names.nfc(text).toLowerCase(Locale.ROOT);
    return Names.nfc(lower.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT).replace('ς', 'σ'));
  }

  private static BitSet assigned() {
    BitSet assigned = new BitSet();
    InputStream list = requireNonNull(EntryNames.class.getResourceAsStream("unicode-16.txt"));
    try (Scanner runs = new Scanner(list, StandardCharsets.US_ASCII)) {
      while (runs.hasNext()) {
        assigned.set(Integer.parseInt(runs.next(), 16), Integer.parseInt(runs.next(), 16) + 1);
      }
    }
    return assigned;
  }
}
