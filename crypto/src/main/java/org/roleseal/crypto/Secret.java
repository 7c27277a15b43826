package org.roleseal.crypto;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.roleseal.crypto.support.Randomness;

/** Secret bytes. They never print, leave only through {@link #reveal}, and are wiped on close. */
public final class Secret implements AutoCloseable {
  private final byte[] value;
  private volatile boolean wiped;

  private Secret(byte[] value) {
    this.value = value;
  }

  /** Takes the array over: the caller must not use it again. */
  public static Secret owning(byte[] value) {
    return new Secret(value);
  }

  public static Secret random(int length) {
    return new Secret(Randomness.bytes(length));
  }

  /** The parts one after another, as a new secret. */
  public static Secret join(Secret... parts) {
    ByteBuffer joined = ByteBuffer.allocate(Arrays.stream(parts).mapToInt(Secret::length).sum());
    for (Secret part : parts) {
      byte[] bytes = part.reveal();
      joined.put(bytes);
      Arrays.fill(bytes, (byte) 0);
    }
    return new Secret(joined.array());
  }

  public int length() {
    return value.length;
  }

  /** A copy of the bytes, to hand to a primitive or to protected storage. */
  public byte[] reveal() {
    if (wiped) {
      throw new IllegalStateException("This secret was wiped.");
    }
    return value.clone();
  }

  @Override
  public void close() {
    wiped = true;
    Arrays.fill(value, (byte) 0);
  }

  @Override
  public String toString() {
    return "Secret[redacted]";
  }
}
