package org.roleseal.crypto.envelope;

import java.io.IOException;
import java.util.List;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.support.Ascii;

/** A stanza as the lines of a header, or of a talk with a plugin. */
final class StanzaText {
  static final String PREFIX = "-> ";
  private static final int COLUMNS = 64;

  private StanzaText() {}

  @FunctionalInterface
  interface Lines {
    String next() throws IOException;
  }

  static Stanza parse(String firstLine, Lines rest) throws IOException {
    // Past the limit, the last word keeps its spaces and so fails the check below.
    List<String> words =
        List.of(firstLine.substring(PREFIX.length()).split(" ", Stanza.MAX_ARGUMENTS + 1));
    if (!words.stream().allMatch(Ascii::isWord)) {
      throw AgeException.malformedHeader("a stanza's arguments are malformed or too many");
    }
    var body = new StringBuilder();
    String line;
    do {
      line = rest.next();
      if (line.length() > COLUMNS) {
        throw AgeException.malformedHeader("a stanza has too long a line");
      }
      body.append(line);
    } while (line.length() == COLUMNS);
    return new Stanza(
        words.getFirst(), words.subList(1, words.size()), RawBase64.decode(body.toString()));
  }

  static void append(Stanza stanza, StringBuilder text) {
    text.append(PREFIX).append(stanza.type());
    stanza.arguments().forEach(argument -> text.append(' ').append(argument));
    text.append('\n');
    String encoded = RawBase64.encode(stanza.body());
    // Only a short line ends a body, so one that fills its last line gets an empty line too.
    for (int start = 0; start <= encoded.length(); start += COLUMNS) {
      text.append(encoded, start, Math.min(start + COLUMNS, encoded.length())).append('\n');
    }
  }
}
