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
 * Reads a stored file anywhere, fetching only the pieces that are needed. It gives no byte and no
 * size that the writer did not sign.
 */
public final class PlaintextChannel implements SeekableByteChannel {
  private final Chunks chunks;
  private final long size;
  private final VerifiedPayload payload;
  private final byte[] chunk = new byte[Payload.CHUNK_LENGTH];
  private long chunkIndex = -1;
  private long position;
  private long rangeEnd;
  private boolean open = true;

  /** The size must have been verified, by the payload's leaves or by its only piece. */
  PlaintextChannel(Chunks chunks, long size, VerifiedPayload payload) {
    this.chunks = chunks;
    this.size = size;
    this.payload = payload;
  }

  /** Fetches a range, both ends included, in one request. Closing the stream closes the channel. */
  public synchronized InputStream range(long first, long last) throws IOException {
    if (first >= size) {
      throw new RolesealException.Invalid(
          "The range begins at byte "
              + first
              + ", and the file has only "
              + size
              + " bytes: give one within it, counting from 0.");
    }
    long end = Math.min(last, size - 1) + 1;
    position = first;
    rangeEnd = end;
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
    if (position >= size) {
      return -1;
    }
    long start = position;
    long end = position + Math.min(into.remaining(), size - position);
    while (position < end) {
      load(position / Payload.CHUNK_LENGTH, Math.max(end, rangeEnd));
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
    return size;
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
    payload.close();
  }

  /** The plaintext will be read up to the end that is given. */
  private void load(long index, long neededEnd) throws IOException {
    if (index != chunkIndex) {
      // After a failure, the buffer holds no chunk.
      chunkIndex = -1;
      payload.seek(
          chunks.offset(index), chunks.offset(Math.ceilDiv(neededEnd, Payload.CHUNK_LENGTH)));
      Failures.typed(() -> chunks.open(index, payload, chunk));
      chunkIndex = index;
    }
  }

  private void checkOpen() throws ClosedChannelException {
    if (!open) {
      throw new ClosedChannelException();
    }
  }
}
