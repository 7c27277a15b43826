package org.roleseal.client.reading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.BulkStream;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.envelope.Chunks;
import org.roleseal.crypto.envelope.Payload;

/**
 * Reads a stored file anywhere, fetching only the chunks that are needed. The size that the gateway
 * claims is never told, nor the end reported, until the last chunk has opened as the last.
 */
public final class PlaintextChannel implements SeekableByteChannel {
  /**
   * The most chunks to read ahead. Each request that continues the one before is twice as long, up
   * to this.
   */
  private static final long LONGEST_READ_AHEAD = 1024;

  /** Gives the sealed payload from one offset up to another. */
  @FunctionalInterface
  interface Spans {
    InputStream fetch(long start, long end) throws IOException;
  }

  private final Chunks chunks;
  private final long claimedSize;
  private final Spans spans;
  private final byte[] chunk = new byte[Payload.CHUNK_LENGTH];
  private InputStream span = InputStream.nullInputStream();
  private long spanFirst;
  private long spanNext;
  private long spanEnd;
  private long chunkIndex = -1;
  private long position;
  private boolean sizeVerified;
  private boolean open = true;

  PlaintextChannel(Chunks chunks, long claimedSize, Spans spans) {
    this.chunks = chunks;
    this.claimedSize = claimedSize;
    this.spans = spans;
  }

  /** Fetches a range, both ends included, in one request. Closing the stream closes the channel. */
  public synchronized InputStream range(long first, long last) throws IOException {
    if (first >= claimedSize) {
      throw new RolesealException.Invalid(
          "The range begins at byte "
              + first
              + ", and the file has only "
              + size()
              + " bytes: give one within it, counting from 0.");
    }
    long end = Math.min(last, claimedSize - 1) + 1;
    position = first;
    request(first / Payload.CHUNK_LENGTH, Math.ceilDiv(end, Payload.CHUNK_LENGTH));
    InputStream in = Channels.newInputStream(this);
    return new BulkStream() {
      private long left = end - first;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = left == 0 ? -1 : in.read(into, offset, (int) Math.min(length, left));
        left -= Math.max(count, 0);
        return count;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  @Override
  public synchronized int read(ByteBuffer into) throws IOException {
    checkOpen();
    if (position >= claimedSize) {
      size();
      return -1;
    }
    long start = position;
    long end = position + Math.min(into.remaining(), claimedSize - position);
    while (position < end) {
      load(position / Payload.CHUNK_LENGTH, Math.ceilDiv(end, Payload.CHUNK_LENGTH));
      int offset = (int) (position % Payload.CHUNK_LENGTH);
      int count = (int) Math.min(end - position, Payload.CHUNK_LENGTH - offset);
      into.put(chunk, offset, count);
      position += count;
    }
    return (int) (end - start);
  }

  @Override
  public synchronized long size() throws IOException {
    checkOpen();
    if (!sizeVerified) {
      load(chunks.last(), chunks.last() + 1);
    }
    return claimedSize;
  }

  @Override
  public synchronized long position() throws IOException {
    checkOpen();
    return position;
  }

  @Override
  public synchronized SeekableByteChannel position(long newPosition) throws IOException {
    checkOpen();
    if (newPosition < 0) {
      throw new IllegalArgumentException("A position cannot be negative.");
    }
    position = newPosition;
    return this;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public synchronized boolean isOpen() {
    return open;
  }

  @Override
  public synchronized void close() throws IOException {
    open = false;
    Arrays.fill(chunk, (byte) 0);
    span.close();
  }

  private void load(long index, long neededEnd) throws IOException {
    if (index == chunkIndex) {
      return;
    }
    if (index != spanNext || spanNext == spanEnd) {
      long ahead = index == spanEnd ? Math.min(2 * (spanEnd - spanFirst), LONGEST_READ_AHEAD) : 0;
      request(index, Math.min(Math.max(neededEnd, index + ahead), chunks.last() + 1));
    }
    // After a failure, neither the chunk nor the place in the span is known.
    chunkIndex = -1;
    spanNext = -1;
    Failures.typed(() -> chunks.open(index, span, chunk));
    chunkIndex = index;
    spanNext = index + 1;
    sizeVerified |= index == chunks.last();
  }

  private void request(long first, long end) throws IOException {
    span.close();
    spanNext = -1;
    span = spans.fetch(chunks.offset(first), chunks.offset(end));
    spanFirst = first;
    spanNext = first;
    spanEnd = end;
  }

  private void checkOpen() throws ClosedChannelException {
    if (!open) {
      throw new ClosedChannelException();
    }
  }
}
