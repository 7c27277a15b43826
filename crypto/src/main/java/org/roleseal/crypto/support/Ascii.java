package org.roleseal.crypto.support;

/** The text that age allows in a stanza's first line and in a key. */
public final class Ascii {
  private Ascii() {}

  /** Printable, without spaces, and not empty. */
  public static boolean isWord(String text) {
    return !text.isEmpty() && text.chars().allMatch(c -> c > ' ' && c <= '~');
  }
}
