package org.roleseal.client.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Reads and replaces whole files that others may be using at that moment.
 *
 * <p>Windows refuses to rename over a file while any handle on it is open, even one that allows
 * deletion, as NIO's do. So this process's threads take turns, and a refusal is tried again for a
 * moment, since another process or a virus scanner soon lets go.
 */
public final class AtomicFiles {
  private static final int ATTEMPTS = 100;
  private static final int LONGEST_PAUSE_MILLIS = 50;

  /**
   * Without this lock, threads that take turns to read a token could keep its file open for good.
   */
  private static final ReadWriteLock LOCK = new ReentrantReadWriteLock();

  private AtomicFiles() {}

  public static byte[] read(Path file) throws IOException {
    return reading(() -> Files.readAllBytes(file));
  }

  /** Runs a step that opens a file, reads from it and closes it. */
  public static <T> T reading(Step<T> step) throws IOException {
    return retrying(() -> holding(LOCK.readLock(), step));
  }

  /** Replaces a file that {@link #read} may be reading. */
  public static Path replace(Path draft, Path target) throws IOException {
    return retrying(() -> holding(LOCK.writeLock(), () -> move(draft, target)));
  }

  /**
   * Replaces a user's file. The check runs before each attempt, as the program that has the file
   * open may save it meanwhile.
   */
  public static Path replace(Path draft, Path target, Work<Path> check) throws IOException {
    return retrying(
        () -> {
          check.on(target);
          return move(draft, target);
        });
  }

  /** Returns once the names in a folder are on the disk, where the system lets one ask for that. */
  public static void syncFolder(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel directory = FileChannel.open(folder)) {
        directory.force(true);
      }
    }
  }

  private static Path move(Path draft, Path target) throws IOException {
    return Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  private static <T> T holding(Lock lock, Step<T> step) throws IOException {
    lock.lock();
    try {
      return step.run();
    } finally {
      lock.unlock();
    }
  }

  /** The JDK has no exception of its own for a file that is in use. */
  private static <T> T retrying(Step<T> step) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return step.run();
      } catch (FileSystemException e) {
        if (e instanceof NoSuchFileException || attempt == ATTEMPTS) {
          throw e;
        }
      }
      Waiting.pause(Duration.ofMillis(ThreadLocalRandom.current().nextInt(LONGEST_PAUSE_MILLIS)));
    }
  }
}
