package org.roleseal.crypto;

import java.util.List;
import org.roleseal.crypto.support.Ascii;

/**
 * One recipient's entry in a header.
 *
 * @param type the first word, which tells identities whether the stanza is for them
 * @param arguments the words after it; every word is printable ASCII without spaces
 * @param body any bytes
 */
public record Stanza(String type, List<String> arguments, Bytes body) {
  public static final int MAX_ARGUMENTS = 128;

  public Stanza {
    arguments = List.copyOf(arguments);
    if (!Ascii.isWord(type) || !arguments.stream().allMatch(Ascii::isWord)) {
      throw new InvalidInputException(
          "A stanza's type and arguments must be printable ASCII without spaces, and not empty.");
    }
    if (arguments.size() > MAX_ARGUMENTS) {
      throw new InvalidInputException("A stanza has at most " + MAX_ARGUMENTS + " arguments.");
    }
  }
}
