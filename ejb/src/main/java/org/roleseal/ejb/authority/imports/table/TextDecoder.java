package org.roleseal.ejb.authority.imports.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a file by its byte-order mark, or else in the encoding that the user named. With neither,
 * it accepts only UTF-8, UTF-16 and Windows-1252.
 */
final class TextDecoder {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String ADVICE = "save it as \"CSV UTF-8\" or as an .xlsx workbook.";
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

  /** How UTF-8's accents and punctuation look when they are read as Windows-1252. */
  private static final Pattern UTF_8_INSIDE =
      Pattern.compile("[ÂÃ][^\\x00-\\x7f\\u00c0-\\u00ff]|â€");

  /** What Western text does not have, and Cyrillic, Greek, East Asian or old Mac text does. */
  private static final Pattern OTHER_CODE_PAGE =
      Pattern.compile("[\\u00a1-\\u00ff]{4}|[\\ufffdƒˆ˜]|[a-z][ŠŽŒŸ‡]");

  private TextDecoder() {}

  static String decode(byte[] file, @Nullable Charset named) {
    if (startsWith(file, 0xef, 0xbb, 0xbf)) {
      return strictly(file, 3, UTF_8);
    } else if (startsWith(file, 0xff, 0xfe)) {
      return strictly(file, 2, UTF_16LE);
    } else if (startsWith(file, 0xfe, 0xff)) {
      return strictly(file, 2, UTF_16BE);
    } else if (named != null) {
      return strictly(file, 0, named);
    } else if (file.length > 1 && (file[0] == 0) != (file[1] == 0)) {
      return strictly(file, 0, file[0] == 0 ? UTF_16BE : UTF_16LE);
    }
    try {
      return strictly(file, 0, UTF_8);
    } catch (Unreadable notUtf8) {
      return western(new String(file, WINDOWS_1252), notUtf8);
    }
  }

  private static String western(String text, Unreadable notUtf8) {
    if (UTF_8_INSIDE.matcher(text).find()) {
      throw notUtf8;
    }
    Matcher odd = OTHER_CODE_PAGE.matcher(text);
    if (odd.find()) {
      throw new Unreadable(
          lastLine(text.subSequence(0, odd.start())),
          "The file's encoding is not UTF-8 or UTF-16, and does not look like Windows-1252: name it"
              + " with --encoding (Encoding in the console), or "
              + ADVICE);
    }
    return text;
  }

  private static String strictly(byte[] file, int start, Charset charset) {
    ByteBuffer bytes = ByteBuffer.wrap(file, start, file.length - start);
    try {
      return charset.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      CharBuffer before = charset.decode(ByteBuffer.wrap(file, start, bytes.position() - start));
      throw new Unreadable(
          lastLine(before),
          "The file's encoding is %s, but a character here is not: type it again, and %s"
              .formatted(charset, ADVICE));
    }
  }

  private static int lastLine(CharSequence text) {
    return 1 + (int) LINE_END.matcher(text).results().count();
  }

  private static boolean startsWith(byte[] file, int... mark) {
    return file.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> file[i] == (byte) mark[i]);
  }
}
