package org.roleseal.ejb.authority.membership;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;

/** Checks what people write with a request or an emergency, and with a decision or a review. */
public final class Reasons {
  /** It leaves room for the rest of an audit record's detail. */
  private static final int MAX_LENGTH = 500;

  private Reasons() {}

  public static String required(String text) {
    String reason = optional(text);
    if (reason == null) {
      throw Refusal.invalid("The reason is empty: say why you need this access.");
    }
    return reason;
  }

  /** Returns the text as one line, or null if it is blank. */
  public static @Nullable String optional(@Nullable String text) {
    if (text == null) {
      return null;
    }
    String line = Names.nfc(text).replaceAll("(?U)\\s+", " ").strip();
    if (line.length() > MAX_LENGTH) {
      throw Refusal.invalid(
          "A reason or a note has at most " + MAX_LENGTH + " characters: shorten it.");
    }
    return line.isBlank() ? null : Names.printable(line);
  }
}
