package org.roleseal.cli.invocation;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Writes all but the start of a file on another thread, as the kernel's part costs more than
 * sealing or opening. Only {@link #flush} shows that everything was written. The channel stays
 * open.
 */
final class WriteBehind extends OutputStream {
  private static final int BLOCK = 1 << 20;
  private static final int BLOCKS_BEHIND = 3;
  private static final int WRITTEN_DIRECTLY = 4 * BLOCK;

  private final WritableByteChannel file;
  private final ExecutorService writer = Executors.newSingleThreadExecutor();
  private final Deque<Future<ByteBuffer>> behind = new ArrayDeque<>();
  private @Nullable ByteBuffer block;
  private int direct;

  WriteBehind(WritableByteChannel file) {
    this.file = file;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int done = Math.min(length, WRITTEN_DIRECTLY - direct);
    writeAll(ByteBuffer.wrap(bytes, offset, done));
    direct += done;
    while (done < length) {
      // The JDK would copy the bytes out of the heap anyway.
      ByteBuffer filling = block != null ? block : freeBlock();
      int count = Math.min(length - done, filling.remaining());
      block = filling.put(bytes, offset + done, count);
      done += count;
      if (!filling.hasRemaining()) {
        handOver(filling);
      }
    }
  }

  @Override
  public void flush() throws IOException {
    if (block != null) {
      handOver(block);
    }
    while (!behind.isEmpty()) {
      block = awaitOldest().clear();
    }
  }

  /** Lets the blocks that were handed over be written, and drops the one that was not. */
  @Override
  public void close() {
    writer.close();
  }

  private void handOver(ByteBuffer full) {
    block = null;
    behind.add(writer.submit(() -> writeAll(full.flip())));
  }

  private ByteBuffer freeBlock() throws IOException {
    return behind.size() < BLOCKS_BEHIND ? ByteBuffer.allocateDirect(BLOCK) : awaitOldest().clear();
  }

  /** A block that failed stays the oldest, so every later call fails too. */
  private ByteBuffer awaitOldest() throws IOException {
    try {
      ByteBuffer written = behind.element().get();
      behind.removeFirst();
      return written;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The command was interrupted.");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    }
  }

  private ByteBuffer writeAll(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
    return bytes;
  }
}
