package org.roleseal.crypto.encoding;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;

/** Reads what {@link Encoder} wrote, and refuses every other spelling of it as damaged. */
public final class Decoder {
  private static final long LAST_SECOND = Instant.parse("9999-12-31T23:59:59Z").getEpochSecond();

  private final byte[] in;
  private final String subject;
  private int position;

  private Decoder(Bytes in, String subject) {
    this.in = in.toArray();
    this.subject = subject;
  }

  /**
   * Reads one value that must fill the input.
   *
   * @param subject what is being read, for the error: "board"
   */
  public static <T> T whole(Bytes in, String subject, Function<Decoder, T> read) {
    Decoder decoder = new Decoder(in, subject);
    T value;
    try {
      value = read.apply(decoder);
    } catch (InvalidInputException e) {
      throw new DamagedException("The " + subject + " is damaged. " + e.getMessage(), e);
    }
    if (decoder.position != decoder.in.length) {
      throw decoder.damaged("bytes follow its end");
    }
    return value;
  }

  /** Reads a format version, and refuses any but those from 1 to the latest. */
  public int version(int latest) {
    long version = number();
    if (version < 1 || version > latest) {
      throw new DamagedException(
          "The %s has format version %d, and this program knows only %s: it is damaged, or needs a newer Roleseal."
              .formatted(subject, version, latest == 1 ? "version 1" : "versions 1 to " + latest));
    }
    return (int) version;
  }

  public long number() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE - 1; shift += 7) {
      int next = in[advance(1)] & 0xff;
      value |= (long) (next & 0x7f) << shift;
      if (next == 0 && shift > 0) {
        throw damaged("a number is padded");
      } else if (next < 0x80) {
        return value;
      }
    }
    throw damaged("a number is too large");
  }

  public boolean flag() {
    return numberUpTo(1) == 1;
  }

  public Instant time() {
    return Instant.ofEpochSecond(numberUpTo(LAST_SECOND));
  }

  public Bytes fixed(int length) {
    int from = advance(length);
    return Bytes.of(in, from, from + length);
  }

  public Bytes bytes() {
    return fixed((int) numberUpTo(Integer.MAX_VALUE));
  }

  public String text() {
    try {
      ByteBuffer utf8 = ByteBuffer.wrap(bytes().toArray());
      return StandardCharsets.UTF_8.newDecoder().decode(utf8).toString();
    } catch (CharacterCodingException e) {
      throw damaged("a text is not UTF-8");
    }
  }

  public <T> @Nullable T optional(Function<Decoder, T> read) {
    return flag() ? read.apply(this) : null;
  }

  public <T> List<T> list(int most, Function<Decoder, T> read) {
    List<T> values = new ArrayList<>();
    for (long left = numberUpTo(most); left > 0; left--) {
      values.add(read.apply(this));
    }
    return List.copyOf(values);
  }

  /** A list whose keys must rise strictly, so that a set or a map has one encoding. */
  public <T, K extends Comparable<K>> List<T> sortedList(
      int most, Function<Decoder, T> read, Function<T, K> key) {
    List<T> values = list(most, read);
    for (int i = 1; i < values.size(); i++) {
      if (key.apply(values.get(i - 1)).compareTo(key.apply(values.get(i))) >= 0) {
        throw damaged("a list is out of order");
      }
    }
    return values;
  }

  /** Everything that has been read. */
  public Bytes soFar() {
    return Bytes.of(in, 0, position);
  }

  public DamagedException damaged(String cause) {
    return new DamagedException("The " + subject + " is damaged: " + cause + ".");
  }

  private long numberUpTo(long most) {
    long value = number();
    if (value > most) {
      throw damaged("a number is too large");
    }
    return value;
  }

  private int advance(int length) {
    if (length > in.length - position) {
      throw damaged("it is cut short");
    }
    position += length;
    return position - length;
  }
}
