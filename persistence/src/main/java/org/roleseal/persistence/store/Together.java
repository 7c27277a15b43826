package org.roleseal.persistence.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Makes many calls that mostly wait, for a disk or a bucket, wait at the same time. */
public final class Together {
  public static final int AT_ONCE = 16;

  @FunctionalInterface
  public interface Call<T, R> {
    R on(T item) throws IOException;
  }

  @FunctionalInterface
  public interface Task<T> {
    void on(T item) throws IOException;
  }

  private Together() {}

  public static <T> void each(List<T> items, Task<T> task) throws IOException {
    map(
        items,
        item -> {
          task.on(item);
          return item;
        });
  }

  /** The results in order. A failure is thrown only once no call is under way any more. */
  public static <T, R> List<R> map(List<T> items, Call<T, R> call) throws IOException {
    var next = new AtomicInteger();
    Map<Integer, R> results = new ConcurrentSkipListMap<>();
    var failure = new AtomicReference<@Nullable Exception>();
    Runnable lane =
        () -> {
          try {
            for (int at; failure.get() == null && (at = next.getAndIncrement()) < items.size(); ) {
              results.put(at, call.on(items.get(at)));
            }
          } catch (IOException | RuntimeException e) {
            failure.compareAndSet(null, e);
          }
        };
    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int lanes = 1; lanes < Math.min(AT_ONCE, items.size()); lanes++) {
        threads.execute(lane);
      }
      lane.run();
    }
    Exception first = failure.get();
    if (first instanceof IOException checked) {
      throw checked;
    } else if (first != null || results.size() < items.size()) {
      throw first instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException("A call to the store did not end.");
    }
    return List.copyOf(results.values());
  }
}
