package org.roleseal.client.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;

/** An owner-only file that one thread of one process uses at a time. */
public final class LockedFile {
  /** A file lock keeps out other processes, but not this one's other threads. */
  private static final Map<Path, ReentrantLock> THREAD_LOCKS = new ConcurrentHashMap<>();

  @FunctionalInterface
  public interface Use<T> {
    T of(FileChannel file) throws IOException;
  }

  private LockedFile() {}

  /** Creates the file if need be. The path must be a real one, and uses of one file do not nest. */
  public static <T> T use(Path path, Use<T> use) throws IOException {
    ReentrantLock threads = THREAD_LOCKS.computeIfAbsent(path, _ -> new ReentrantLock());
    threads.lock();
    try (FileChannel file = OwnerOnly.open(path, StandardOpenOption.CREATE);
        FileLock _ = file.lock()) {
      return use.of(file);
    } finally {
      threads.unlock();
    }
  }

  /** Fills the buffer from an offset, or as much of it as the file reaches. */
  public static ByteBuffer read(FileChannel file, long offset, ByteBuffer into) throws IOException {
    int count = 0;
    while (into.hasRemaining() && count >= 0) {
      count = file.read(into, offset + into.position());
    }
    return into;
  }

  public static void write(FileChannel file, long offset, byte[] bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      file.write(buffer, offset + buffer.position());
    }
  }
}
