package org.roleseal.web.traffic;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;

/**
 * Starts a fixed number of requests, and queues the rest without a thread. Unlike in a thread pool,
 * a request can make way for the next and go on running.
 */
final class Lane {
  private final Executor threads;
  private final int longestQueue;
  private final Queue<Runnable> queue = new ArrayDeque<>();
  private int free;

  Lane(Executor threads, int width, int longestQueue) {
    this.threads = threads;
    this.free = width;
    this.longestQueue = longestQueue;
  }

  /** False if the queue is full. A request that is started must call {@link #leave} once. */
  boolean offer(Runnable request) {
    synchronized (this) {
      if (free == 0) {
        return queue.size() < longestQueue && queue.add(request);
      }
      free--;
    }
    threads.execute(request);
    return true;
  }

  void leave() {
    Runnable next;
    synchronized (this) {
      next = queue.poll();
      if (next == null) {
        free++;
        return;
      }
    }
    threads.execute(next);
  }

  synchronized int queued() {
    return queue.size();
  }
}
