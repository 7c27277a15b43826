package org.roleseal.ejb.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets threads share a commit. Those that arrive while one is being written wait, and the first of
 * them then writes for all. No thread returns before its own items are written.
 */
final class GroupCommit<T> {
  private static final int MOST_ITEMS = 1000;

  private static final class Share<T> {
    final List<T> items;
    boolean taken;
    boolean written;
    @Nullable RuntimeException failure;

    Share(List<T> items) {
      this.items = items;
    }
  }

  private final Queue<Share<T>> waiting = new ConcurrentLinkedQueue<>();
  private final ReentrantLock writing = new ReentrantLock(true);
  private final Consumer<List<T>> commit;

  /** The commit writes all of a list or none of it. */
  GroupCommit(Consumer<List<T>> commit) {
    this.commit = commit;
  }

  /** Throws what the commit threw, in every thread that had a share in it. */
  void write(List<T> items) {
    Share<T> own = new Share<>(items);
    waiting.add(own);
    writing.lock();
    try {
      while (!own.written) {
        if (own.failure != null) {
          throw own.failure;
        } else if (own.taken) {
          // The commit ended in an Error, which passes through its writer alone.
          throw new IllegalStateException("A shared commit did not end.");
        }
        writeWaiting();
      }
    } finally {
      writing.unlock();
    }
  }

  private void writeWaiting() {
    List<Share<T>> shares = new ArrayList<>();
    List<T> items = new ArrayList<>();
    for (Share<T> next; items.size() < MOST_ITEMS && (next = waiting.poll()) != null; ) {
      shares.add(next);
      items.addAll(next.items);
    }
    shares.forEach(share -> share.taken = true);
    try {
      commit.accept(items);
      shares.forEach(share -> share.written = true);
    } catch (RuntimeException e) {
      shares.forEach(share -> share.failure = e);
    }
  }
}
