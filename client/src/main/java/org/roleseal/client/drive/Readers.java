package org.roleseal.client.drive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.reading.PlaintextChannel;

/**
 * Reads stored versions for a drive's channels. What a reader holds of a file goes with its key, or
 * when others need the memory, and is fetched again by the next read.
 */
final class Readers {
  private static final long BUDGET = 50 << 20;

  /** Two pieces, and those that are read ahead. */
  private static final long MOST_HELD = 6 << 20;

  private static final long OVERHEAD = 192 << 10;

  /** One channel's way to stored content. It is safe for many threads. */
  final class Reader {
    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable FileInfo file;
    private FileKeys.@Nullable Opened opened;
    private volatile long usedAtNanos;

    /** Fails unless the user may open the version. */
    void check(FileInfo version) throws IOException {
      withoutItsName(
          version,
          () -> {
            keys.check(version);
            return 0;
          });
    }

    int read(FileInfo version, long position, ByteBuffer into) throws IOException {
      int start = into.position();
      lock.lock();
      try {
        return withoutItsName(version, () -> attempt(version, position, into));
      } catch (RolesealException.Damaged e) {
        // The version may have got a new key since it was opened.
        keys.forget(version);
        drop();
        return withoutItsName(version, () -> attempt(version, position, into.position(start)));
      } finally {
        usedAtNanos = System.nanoTime();
        lock.unlock();
      }
    }

    void close() throws IOException {
      lock.lock();
      try {
        drop();
      } finally {
        lock.unlock();
      }
    }

    private int attempt(FileInfo version, long position, ByteBuffer into) throws IOException {
      FileKeys.Opened held = opened;
      if (held == null || !version.equals(file) || keys.hasRunOut(held.asked())) {
        drop();
        admit(this, Math.min(version.size(), MOST_HELD) + OVERHEAD);
        held = keys.open(version);
        opened = held;
        file = version;
      }
      return held.channel().position(position).read(into);
    }

    /** Leaves it alone while it reads, or if its key has not run out and it need not go. */
    private boolean tryToDrop(boolean anyway) throws IOException {
      if (!lock.tryLock()) {
        return false;
      }
      try {
        if (anyway || opened == null || keys.hasRunOut(opened.asked())) {
          drop();
        }
        return true;
      } finally {
        lock.unlock();
      }
    }

    private void drop() throws IOException {
      try (PlaintextChannel _ = opened == null ? null : opened.channel()) {
        opened = null;
      } finally {
        synchronized (holding) {
          holding.remove(this);
        }
      }
    }
  }

  private final FileKeys keys;

  /** With the memory that each may take. */
  private final Map<Reader, Long> holding = new HashMap<>();

  Readers(FileKeys keys) {
    this.keys = keys;
  }

  Reader reader() {
    return new Reader();
  }

  /** Drops the keys and the content that have run out, or all. */
  void sweep(boolean all) throws IOException {
    keys.sweep(all);
    for (Reader reader : leastRecentFirst()) {
      reader.tryToDrop(all);
    }
  }

  private void admit(Reader newcomer, long memory) throws IOException {
    while (true) {
      synchronized (holding) {
        if (holding.values().stream().mapToLong(Long::longValue).sum() + memory <= BUDGET) {
          holding.put(newcomer, memory);
          return;
        }
      }
      if (!dropOne()) {
        Waiting.pause(Duration.ofMillis(5));
      }
    }
  }

  private boolean dropOne() throws IOException {
    for (Reader reader : leastRecentFirst()) {
      if (reader.tryToDrop(true)) {
        return true;
      }
    }
    return false;
  }

  private List<Reader> leastRecentFirst() {
    synchronized (holding) {
      return holding.keySet().stream()
          .map(one -> Map.entry(one.usedAtNanos, one))
          .sorted(Map.Entry.comparingByKey())
          .map(Map.Entry::getValue)
          .toList();
    }
  }

  private static int withoutItsName(FileInfo version, Step<Integer> step) throws IOException {
    try {
      return Failures.typed(step);
    } catch (RolesealException e) {
      throw version.space() == null ? Failures.withName(e, version.name(), version.id()) : e;
    }
  }
}
