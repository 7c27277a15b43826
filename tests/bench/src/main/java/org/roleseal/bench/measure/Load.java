package org.roleseal.bench.measure;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** What came of callers who each asked again as soon as they had an answer. */
public record Load(double perSecond, double medianMillis, double p99Millis) {
  public static Load of(int callers, Duration length, Race.Errand call) throws IOException {
    long start = System.nanoTime();
    Callable<List<Long>> caller = () -> repeat(call, start + length.toNanos());
    List<Long> nanos = new ArrayList<>();
    try (var threads = Executors.newFixedThreadPool(callers)) {
      for (Future<List<Long>> done : threads.invokeAll(Collections.nCopies(callers, caller))) {
        nanos.addAll(done.get());
      }
    } catch (InterruptedException | ExecutionException e) {
      throw new IOException(e);
    }
    Collections.sort(nanos);
    return new Load(
        nanos.size() * 1e9 / (System.nanoTime() - start),
        nanos.get(nanos.size() / 2) / 1e6,
        nanos.get(nanos.size() * 99 / 100) / 1e6);
  }

  private static List<Long> repeat(Race.Errand call, long end) throws IOException {
    List<Long> nanos = new ArrayList<>();
    for (long asked = System.nanoTime(); asked < end; asked = System.nanoTime()) {
      call.run();
      nanos.add(System.nanoTime() - asked);
    }
    return nanos;
  }
}
