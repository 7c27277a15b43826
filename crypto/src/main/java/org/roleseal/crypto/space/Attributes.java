package org.roleseal.crypto.space;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;

/**
 * What an entry's box hides.
 *
 * @param modified when the content last changed, to the millisecond
 */
public record Attributes(String name, Instant modified, boolean executable) {
  private static final int BLOCK = 32;

  public Attributes {
    EntryNames.check(name);
    modified = modified.truncatedTo(ChronoUnit.MILLIS);
  }

  public Attributes named(String newName) {
    return new Attributes(newName, modified, executable);
  }

  /** The name is padded and the time has a fixed length, so that a box's length says little. */
  Bytes encode() {
    byte[] utf8 = Bytes.utf8(name).toArray();
    return new Encoder()
        .bytes(Bytes.of(Arrays.copyOf(utf8, Math.ceilDiv(utf8.length, BLOCK) * BLOCK)))
        .fixed(Bytes.of(ByteBuffer.allocate(Long.BYTES).putLong(modified.toEpochMilli()).array()))
        .flag(executable)
        .finish();
  }

  static Attributes read(Decoder in) {
    String padded = in.text();
    int end = padded.indexOf('\0');
    Instant modified =
        Instant.ofEpochMilli(ByteBuffer.wrap(in.fixed(Long.BYTES).toArray()).getLong());
    var read = new Attributes(end < 0 ? padded : padded.substring(0, end), modified, in.flag());
    if (!read.encode().equals(in.soFar())) {
      throw in.damaged("its name is not padded as it should be");
    }
    return read;
  }
}
