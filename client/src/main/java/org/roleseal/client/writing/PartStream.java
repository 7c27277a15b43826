package org.roleseal.client.writing;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.io.Waiting;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;

/** Cuts a payload into parts, and sends one while the next is filled. It holds two at most. */
final class PartStream extends OutputStream {
  private static final int FIRST_CAPACITY = 128 << 10;

  /** Takes a part, whose buffer is used again once this returns, and the digest up to its end. */
  @FunctionalInterface
  interface Destination {
    void send(int number, ByteBuffer part, Bytes digestSoFar) throws IOException;
  }

  private final int partLength;
  private final Destination destination;
  private final PayloadDigest digest = new PayloadDigest();
  private byte[] filling = new byte[0];
  private byte[] sending = new byte[0];
  private int filled;
  private int parts;
  private @Nullable Future<Integer> inFlight;

  PartStream(int partLength, Destination destination) {
    this.partLength = partLength;
    this.destination = destination;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {

    for (int done = 0; done < length; ) {
      if (filled == filling.length) {
        // A small file never pays for a whole part.
        int capacity = parts > 0 ? partLength : Math.max(FIRST_CAPACITY, 4 * filled);
        filling = Arrays.copyOf(filling, Math.min(partLength, capacity));
      }
      int count = Math.min(length - done, filling.length - filled);
      System.arraycopy(bytes, offset + done, filling, filled, count);
      digest.update(bytes, offset + done, count);
      filled += count;
      done += count;
      if (filled == partLength) {
        dispatch();
      }
    }
  }

  /** Returns the payload's digest once every part has arrived. */
  Bytes finish() throws IOException {
    if (filled > 0) {
      dispatch();
    }
    awaitPart();
    return digest.root();
  }

  /** Gives up a part that is still on its way. */
  @Override
  public void close() {
    if (inFlight != null) {
      inFlight.cancel(true);
    }
  }

  private void dispatch() throws IOException {
    awaitPart();
    byte[] full = filling;
    ByteBuffer part = ByteBuffer.wrap(full, 0, filled);
    int number = parts++;
    Bytes digestSoFar = digest.root();
    filling = sending;
    sending = full;
    filled = 0;
    inFlight =
        Waiting.start(
            () -> {
              destination.send(number, part, digestSoFar);
              return number;
            });
  }

  private void awaitPart() throws IOException {
    // The request has time-outs of its own.
    while (inFlight != null) {
      if (Waiting.await(inFlight, Duration.ofMinutes(1))) {
        inFlight = null;
      }
    }
  }
}
