package org.roleseal.client.writing;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.roleseal.client.io.Waiting;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;

/**
 * Cuts a payload into parts, and sends one while the next is filled. A long payload has two on
 * their way, so that the gateway receives one while it waits for its disk with the other.
 */
final class PartStream extends OutputStream {
  static final int MOST_IN_FLIGHT = 2;

  private static final int FIRST_CAPACITY = 128 << 10;
  private static final int PARTS_SENT_SINGLY = 3;

  /** One upload of a process may hold a third part. Several at once keep a gateway busy anyway. */
  private static final Semaphore THIRD_PART = new Semaphore(1);

  /** Where the parts go. */
  @FunctionalInterface
  interface Destination {
    /** Is told of each part in order, with the digest up to its end, before that part is sent. */
    default void announce(int number, Bytes digestSoFar) throws IOException {}

    /** Takes a part on a thread of its own. Its buffer is used again once this returns. */
    void send(int number, ByteBuffer part) throws IOException;
  }

  private final int partLength;
  private final Destination destination;
  private final PayloadDigest digest = new PayloadDigest();
  private final Deque<Future<byte[]>> inFlight = new ArrayDeque<>();
  private byte[] filling = new byte[0];
  private int filled;
  private int parts;
  private boolean holdsThirdPart;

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
    awaitAll();
    return digest.root();
  }

  /** Gives up the parts that are still on their way. */
  @Override
  public void close() {
    inFlight.forEach(part -> part.cancel(true));
    if (holdsThirdPart) {
      holdsThirdPart = false;
      THIRD_PART.release();
    }
  }

  private void dispatch() throws IOException {
    holdsThirdPart = holdsThirdPart || (parts >= PARTS_SENT_SINGLY && THIRD_PART.tryAcquire());
    byte[] full = filling;
    ByteBuffer part = ByteBuffer.wrap(full, 0, filled);
    int number = parts++;
    boolean hasRoom = inFlight.size() < (holdsThirdPart ? MOST_IN_FLIGHT : 1);
    filling = hasRoom ? new byte[0] : Waiting.result(inFlight.remove());
    filled = 0;
    announce(number);
    inFlight.add(
        Waiting.start(
            () -> {
              destination.send(number, part);
              return full;
            }));
  }

  private void announce(int number) throws IOException {
    try {
      destination.announce(number, digest.root());
    } catch (IOException e) {
      // The caller may begin again, and giving up a part could close the journal under it.
      awaitAll();
      throw e;
    }
  }

  private void awaitAll() throws IOException {
    while (!inFlight.isEmpty()) {
      Waiting.result(inFlight.remove());
    }
  }
}
