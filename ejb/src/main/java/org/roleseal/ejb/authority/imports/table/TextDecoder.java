package org.roleseal.ejb.authority.imports.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a file by its byte-order mark, or else in the encoding that the user named, or else as
 * UTF-8. It never guesses, since a wrong guess would give roles other names.
 */
final class TextDecoder {
  static final String ADVICE =
      "save the file as \"CSV UTF-8\" or as an .xlsx workbook, or name its encoding with"
          + " --encoding (Encoding in the console), such as windows-1252 for Excel's Western"
          + " European CSV.";

  private TextDecoder() {}

  static String decode(byte[] file, @Nullable Charset named) {
    try (BOMInputStream in =
        BOMInputStream.builder()
            .setByteArray(file)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get()) {
      Charset charset =
          in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : requireNonNullElse(named, UTF_8);
      return strictly(in.readAllBytes(), charset);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String strictly(byte[] text, Charset charset) {
    ByteBuffer bytes = ByteBuffer.wrap(text);
    try {
      return charset.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      String throughTheFault = new String(text, 0, bytes.position(), charset) + "?";
      throw new Unreadable(
          (int) throughTheFault.lines().count(),
          "A character here is not " + charset + ": " + ADVICE);
    }
  }
}
