package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.support.Ascii;

/** A stanza as the lines of a header, or of a talk with a plugin. */
final class StanzaText {
  static final String PREFIX = "-> ";
  private static final int COLUMNS = 64;

  private static final int BYTES_PER_LINE = COLUMNS / 4 * 3;
  private static final Base64.Encoder LINES =
      Base64.getMimeEncoder(COLUMNS, new byte[] {'\n'}).withoutPadding();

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
    // A full line is a whole number of bytes, so a long body is never held as text.
    var body = new ByteArrayOutputStream();
    String line;
    do {
      line = rest.next();
      if (line.length() > COLUMNS) {
        throw AgeException.malformedHeader("a stanza has too long a line");
      }
      body.writeBytes(RawBase64.decode(line).toArray());
    } while (line.length() == COLUMNS);
    return new Stanza(
        words.getFirst(), words.subList(1, words.size()), Bytes.of(body.toByteArray()));
  }

  /** The stanza's text, in pieces, so that a long body is not copied to join them. */
  static List<byte[]> pieces(Stanza stanza) {
    var first = new StringBuilder(PREFIX).append(stanza.type());
    stanza.arguments().forEach(argument -> first.append(' ').append(argument));
    int length = stanza.body().length();
    // Only a short line ends a body, so one that fills its last line gets an empty line too.
    String end = length > 0 && length % BYTES_PER_LINE == 0 ? "\n\n" : "\n";
    return List.of(
        first.append('\n').toString().getBytes(US_ASCII),
        LINES.encode(stanza.body().toArray()),
        end.getBytes(US_ASCII));
  }
}
