package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.AgeException.Kind;

/** Parses one header strictly, within its limits, and without reading past its end. */
final class HeaderReader {
  private final InputStream in;
  private byte[] buffer = new byte[1024];
  private int filled;
  private int lineStart;

  HeaderReader(InputStream in) {
    this.in = in;
  }

  Header read() throws IOException {
    readVersion();
    List<Stanza> stanzas = new ArrayList<>();
    String line = line();
    for (; line.startsWith(StanzaText.PREFIX); line = line()) {
      if (stanzas.size() == Header.MAX_STANZAS) {
        throw AgeException.malformedHeader("it has over " + Header.MAX_STANZAS + " stanzas");
      }
      stanzas.add(StanzaText.parse(line, this::line));
    }
    Bytes mac = mac(line);
    if (stanzas.isEmpty()) {
      throw AgeException.malformedHeader("it names no recipient");
    }
    if (stanzas.size() > 1 && Header.hasPassphrase(stanzas)) {
      throw AgeException.malformedHeader("it mixes a passphrase with other recipients");
    }
    return new Header(stanzas, mac, Bytes.of(buffer, 0, filled));
  }

  private void readVersion() throws IOException {
    filled = in.readNBytes(buffer, 0, Header.MAC_LINE_LENGTH);
    String expected = Header.VERSION_LINE + "\n";
    String start = new String(buffer, 0, filled, ISO_8859_1);
    if (start.startsWith(expected)) {
      lineStart = expected.length();
    } else if (filled > 0 && expected.startsWith(start)) {
      throw AgeException.cutShort(Kind.HEADER);
    } else {
      throw new AgeException(Kind.HEADER, diagnose(Arrays.copyOf(buffer, filled)));
    }
  }

  private static String diagnose(byte[] start) {
    if (start.length == 0) {
      return "The file is empty, so it is not an age file: check that you chose the right one.";
    }
    String text = SavedText.decode(start);
    if (text.startsWith(Header.VERSION_LINE + "\r")
        || text.startsWith(Header.VERSION_LINE + "\n")) {
      return "The file was damaged by being saved as text, as an editor or PowerShell's > does: get"
          + " a fresh copy, and move it as binary or with armor.";
    }
    if (text.startsWith(Header.FORMAT)) {
      return "The file is in a version of the age format other than v1: open it with the program"
          + " that wrote it.";
    }
    return "This is not an age file: check that you chose the right one.";
  }

  private static Bytes mac(String line) throws AgeException {
    String prefix = Header.MAC_MARK + " ";
    if (!line.startsWith(prefix) || line.length() != Header.MAC_LINE_LENGTH - 1) {
      throw AgeException.malformedHeader("a line is neither a stanza nor the closing MAC");
    }
    return RawBase64.decode(line.substring(prefix.length()));
  }

  private String line() throws IOException {
    for (int end = lineStart; ; end++) {
      while (end == filled) {
        fill();
      }
      if (buffer[end] == '\n') {
        String line = new String(buffer, lineStart, end - lineStart, ISO_8859_1);
        lineStart = end + 1;
        return line;
      }
    }
  }

  /**
   * The line in hand is the MAC line or has one after it. Either way, the header goes on to the
   * next multiple of that line's length, so that much can be read at once.
   */
  private void fill() throws IOException {
    int certain = Header.MAC_LINE_LENGTH - (filled - lineStart) % Header.MAC_LINE_LENGTH;
    if (filled + certain > Header.MAX_LENGTH) {
      throw AgeException.malformedHeader(
          "it is longer than the limit of " + Header.MAX_LENGTH_IN_WORDS);
    }
    if (filled + certain > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(2 * buffer.length, Header.MAX_LENGTH));
    }
    int count = in.read(buffer, filled, certain);
    if (count < 0) {
      throw AgeException.cutShort(Kind.HEADER);
    }
    filled += count;
  }
}
