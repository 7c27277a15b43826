package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Pattern;
import org.roleseal.crypto.envelope.AgeException.Kind;

/** Reads strict armor from text that has one byte per character. */
final class ArmorDecoder extends BlockInputStream {
  private static final byte[] BEGIN = Armor.BEGIN.getBytes(US_ASCII);
  private static final byte[] END = Armor.END.getBytes(US_ASCII);
  private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/=]*");

  /** Matches white space, including the no-break space that HTML mail adds, in UTF-8 or Latin-1. */
  private static final Pattern SPACES = Pattern.compile("[ \\t\\r\\xc2\\xa0]");

  private final byte[] text = new byte[16 << 10];
  private int position;
  private int limit;
  private long lineNumber;
  private boolean begun;
  private boolean sawShortLine;
  private boolean sawEnd;

  ArmorDecoder(InputStream source) {
    super(source, Armor.BLOCK_LENGTH);
  }

  @Override
  int next(byte[] block) throws IOException {
    if (sawEnd) {
      return -1;
    }
    if (!begun) {
      readBeginning();
    }
    int filled = 0;
    while (filled + Armor.BYTES_PER_LINE <= block.length) {
      byte[] line = line();
      if (Arrays.equals(line, END)) {
        readEnding();
        break;
      }
      byte[] bytes = decode(line);
      System.arraycopy(bytes, 0, block, filled, bytes.length);
      filled += bytes.length;
    }
    return filled;
  }

  private void readBeginning() throws IOException {
    skipWhitespace();
    byte[] line = line();
    if (!Arrays.equals(line, BEGIN)) {
      if (withoutSpaces(line).equals(withoutSpaces(BEGIN))) {
        throw addedSpaces();
      }
      throw new AgeException(
          Kind.ARMOR,
          "The armored file must start with the line "
              + Armor.BEGIN
              + ": remove any text before that line, or get a fresh copy.");
    }
    begun = true;
  }

  private void readEnding() throws IOException {
    skipWhitespace();
    if (hasText(1)) {
      throw new AgeException(
          Kind.ARMOR,
          "The armored file goes on after the line "
              + Armor.END
              + ": remove what follows that line.");
    }
    sawEnd = true;
  }

  private byte[] decode(byte[] line) throws IOException {
    if (!hasText(1)) {
      throw isEndWithSpaces(line) ? addedSpaces() : AgeException.cutShort(Kind.ARMOR);
    }
    if (sawShortLine || line.length == 0 || line.length > Armor.COLUMNS) {
      throw malformed(line);
    }
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(line);
    } catch (IllegalArgumentException e) {
      throw malformed(line);
    }
    sawShortLine = bytes.length < Armor.BYTES_PER_LINE;
    // A full line has no padding and no spare bits, so only a short one has other spellings.
    if (sawShortLine && !Arrays.equals(Base64.getEncoder().encode(bytes), line)) {
      throw malformed(line);
    }
    return bytes;
  }

  /** The next line without its ending; of one that is too long, enough to show that it is. */
  private byte[] line() throws IOException {
    int longest = Armor.COLUMNS + "\r\n".length();
    int stop = hasText(longest) ? position + longest : limit;
    int start = position;
    int end = start;
    while (end < stop && text[end] != '\n') {
      end++;
    }
    position = Math.min(end + 1, stop);
    lineNumber++;
    return Arrays.copyOfRange(text, start, end > start && text[end - 1] == '\r' ? end - 1 : end);
  }

  private void skipWhitespace() throws IOException {
    for (int n = 0;
        n < Armor.MAX_WHITESPACE && hasText(1) && " \t\r\n".indexOf(text[position]) >= 0;
        n++) {
      if (text[position++] == '\n') {
        lineNumber++;
      }
    }
  }

  /** Whether so many more characters are in the buffer, after filling it if need be. */
  private boolean hasText(int count) throws IOException {
    if (limit - position < count) {
      System.arraycopy(text, position, text, 0, limit - position);
      limit -= position;
      position = 0;
      limit += source.readNBytes(text, limit, text.length - limit);
    }
    return limit - position >= count;
  }

  private AgeException malformed(byte[] line) {
    String bare = withoutSpaces(line);
    return isEndWithSpaces(line) || (bare.length() < line.length && BASE64.matcher(bare).matches())
        ? addedSpaces()
        : AgeException.damaged(Kind.ARMOR, "The armored file is damaged near line " + lineNumber);
  }

  private AgeException addedSpaces() {
    return new AgeException(
        Kind.ARMOR,
        "Line "
            + lineNumber
            + " of the armored file has extra spaces, as a mail program may add: remove them from"
            + " every line, or have the file sent as an attachment.");
  }

  private static boolean isEndWithSpaces(byte[] line) {
    return withoutSpaces(line).equals(withoutSpaces(END));
  }

  private static String withoutSpaces(byte[] line) {
    return SPACES.matcher(new String(line, ISO_8859_1)).replaceAll("");
  }
}
