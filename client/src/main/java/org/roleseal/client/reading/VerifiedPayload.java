package org.roleseal.client.reading;

import static java.util.Objects.requireNonNull;
import static org.roleseal.crypto.envelope.PayloadDigest.LEAF_LENGTH;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.io.BulkStream;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.crypto.envelope.Leaves;
import org.roleseal.crypto.envelope.PayloadDigest;

/**
 * A stored version's sealed payload, from any position. It gives no byte of a piece before the
 * whole piece has matched its leaf. A read after a failure fetches the piece again. For one thread
 * at a time.
 */
final class VerifiedPayload extends BulkStream {
  /** Each request that continues the one before is twice as long, up to so many pieces. */
  private static final long LONGEST_READ_AHEAD = 64;

  /** Gives the sealed payload from one offset up to another, or {@link GatewayPort#TO_THE_END}. */
  @FunctionalInterface
  interface Spans {
    InputStream fetch(long start, long end) throws IOException;
  }

  /** A buffer, with the index of the verified piece in it or -1. */
  private static final class Held {
    byte[] bytes = new byte[0];
    long index = -1;
  }

  private final Leaves leaves;
  private final long length;
  private final Spans spans;

  /** An even piece and an odd one, since a chunk may lie across two neighbours. */
  private final Held[] held = {new Held(), new Held()};

  private @Nullable Pieces span;
  private long spanFirst;
  private long spanNext;
  private long spanEnd;
  private long position;
  private long neededEnd;
  private boolean closed;

  VerifiedPayload(Leaves leaves, long length, Spans spans) {
    this.leaves = leaves;
    this.length = length;
    this.spans = spans;
  }

  boolean isOnePiece() {
    return Leaves.countFor(length) == 1;
  }

  /** Whether the digest has been given exactly this payload's first pieces. */
  boolean beginsWith(PayloadDigest pieces) {
    return leaves.matchesStart(pieces);
  }

  /** Asks for all from this position on, in one request. */
  VerifiedPayload from(long start) throws IOException {
    seek(start, length);
    request(start / LEAF_LENGTH, Leaves.countFor(length));
    return this;
  }

  /** Moves to a position. The next request will reach at least up to the end that is given. */
  void seek(long start, long end) {
    position = start;
    neededEnd = end;
  }

  @Override
  public int read(byte[] into, int offset, int wanted) throws IOException {
    Objects.checkFromIndexSize(offset, wanted, into.length);
    if (closed) {
      throw new IOException("The stream is closed.");
    } else if (wanted == 0) {
      return 0;
    } else if (position >= length) {
      return -1;
    }
    long index = position / LEAF_LENGTH;
    int start = (int) (position % LEAF_LENGTH);
    int count = Math.min(wanted, lengthOf(index) - start);
    System.arraycopy(piece(index), start, into, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    closed = true;
    closeSpan();
  }

  private byte[] piece(long index) throws IOException {
    Held slot = held[(int) (index % held.length)];
    if (slot.index != index) {
      if (index != spanNext || spanNext == spanEnd) {
        long ahead = index == spanEnd ? Math.min(2 * (spanEnd - spanFirst), LONGEST_READ_AHEAD) : 0;
        long end = Math.max(Leaves.countFor(neededEnd), index + Math.max(1, ahead));
        request(index, Math.min(end, Leaves.countFor(length)));
      }
      // After a failure, neither the piece nor the place in the span is known.
      byte[] spent = slot.bytes;
      slot.bytes = new byte[0];
      slot.index = -1;
      spanNext = -1;
      slot.bytes = requireNonNull(span).next(spent);
      slot.index = index;
      spanNext = index + 1;
    }
    return slot.bytes;
  }

  private void request(long first, long end) throws IOException {
    closeSpan();
    spanNext = -1;
    long to = end == Leaves.countFor(length) ? GatewayPort.TO_THE_END : end * LEAF_LENGTH;
    span = new Pieces(spans.fetch(first * LEAF_LENGTH, to), leaves, length, first, end);
    spanFirst = first;
    spanNext = first;
    spanEnd = end;
  }

  private void closeSpan() throws IOException {
    if (span != null) {
      span.close();
    }
  }

  private int lengthOf(long index) {
    return (int) Math.min(LEAF_LENGTH, length - index * LEAF_LENGTH);
  }
}
