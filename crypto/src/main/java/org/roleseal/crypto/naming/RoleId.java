package org.roleseal.crypto.naming;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;

/** A role's id for life. It is random, so that a restored authority never uses one twice. */
public record RoleId(long value) implements Comparable<RoleId> {
  public static RoleId random() {
    return of(Bytes.random(Long.BYTES));
  }

  public static RoleId parse(String text) {
    return of(Hex.parse(text, Long.BYTES, "a role"));
  }

  public static RoleId read(Decoder in) {
    return of(in.fixed(Long.BYTES));
  }

  public static void write(Encoder out, RoleId id) {
    out.fixed(id.encode());
  }

  public Bytes encode() {
    return Bytes.of(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
  }

  private static RoleId of(Bytes bigEndian) {
    return new RoleId(ByteBuffer.wrap(bigEndian.toArray()).getLong());
  }

  @Override
  public int compareTo(RoleId other) {
    return Long.compareUnsigned(value, other.value);
  }

  @Override
  public String toString() {
    return HexFormat.of().toHexDigits(value);
  }
}
