package org.roleseal.client;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.OpenRequest;

/** The threads that move one folder, and their account of it. */
final class FolderRun {
  /** An upload holds two parts of 16 MiB, so these take half of a heap of 256 MiB at most. */
  private static final int THREADS = 4;

  private static final long BATCH_BYTES = 16 << 20;
  private static final int CUTS_TO_GIVE_UP = 3 * THREADS;

  @FunctionalInterface
  interface Work<T> {
    void on(T subject) throws IOException;
  }

  private final Progress progress;
  private final List<FileInfo> moved = new ArrayList<>();
  private final List<FileInfo> unchanged = new ArrayList<>();
  private final List<FolderReport.LeftOut> leftOut = new ArrayList<>();
  private final List<FolderReport.Failure> failures = new ArrayList<>();
  private final Set<Writer> revoked = new HashSet<>();
  private int cutsInARow;

  FolderRun(Progress progress) {
    this.progress = progress;
  }

  /** Shares the files among the threads in batches, each small enough to be opened at once. */
  <T> void inBatches(List<T> files, ToLongFunction<T> size, Work<List<T>> work) throws IOException {
    progress.total(files.stream().mapToLong(size).sum());
    int most = Math.min(OpenRequest.MAX_STANZAS, Math.ceilDiv(files.size(), THREADS));
    Queue<List<T>> batches =
        new ConcurrentLinkedQueue<>(Batches.of(files, most, size, BATCH_BYTES));
    List<Future<Boolean>> threads =
        Stream.generate(() -> Waiting.start(() -> drain(batches, work))).limit(THREADS).toList();
    try {
      for (Future<Boolean> thread : threads) {
        while (!Waiting.await(thread, Duration.ofMinutes(1))) {
          // Each request has time-outs of its own.
        }
      }
    } finally {
      threads.forEach(thread -> thread.cancel(true));
    }
  }

  /** Works on one file. Its failure is noted, and thrown only if going on would be in vain. */
  void attempt(String name, long size, Work<Meter> work) throws IOException {
    Meter meter = Meter.hashing(progress);
    try {
      Failures.typed(
          () -> {
            work.on(meter);
            return true;
          });
    } catch (IOException e) {
      meter.skipRest(size);
      if (Thread.currentThread().isInterrupted() || isLastCut(e)) {
        throw e;
      }
      failed(name, e);
    }
  }

  synchronized void moved(FileInfo file) {
    moved.add(file);
    cutsInARow = 0;
  }

  synchronized void unchanged(FileInfo file) {
    unchanged.add(file);
  }

  synchronized void leftOut(String name, String reason) {
    leftOut.add(new FolderReport.LeftOut(name, reason));
  }

  synchronized void failed(String name, IOException cause) {
    failures.add(new FolderReport.Failure(name, cause));
  }

  synchronized void writtenBy(Writer writer) {
    if (writer.revoked()) {
      revoked.add(writer);
    }
  }

  synchronized FolderReport report(List<String> unreachable) {
    return new FolderReport(
        sorted(moved, FileInfo::name),
        sorted(unchanged, FileInfo::name),
        sorted(leftOut, FolderReport.LeftOut::name),
        sorted(failures, FolderReport.Failure::name),
        sorted(revoked, Writer::user),
        unreachable);
  }

  private synchronized boolean isLastCut(IOException failure) {
    if (failure instanceof RolesealException.Unreachable) {
      cutsInARow++;
    }
    return cutsInARow >= CUTS_TO_GIVE_UP && failure instanceof RolesealException.Unreachable;
  }

  private static <T> boolean drain(Queue<T> batches, Work<T> work) throws IOException {
    try {
      for (T batch; (batch = batches.poll()) != null; ) {
        work.on(batch);
      }
      return true;
    } finally {
      batches.clear();
    }
  }

  private static <T> List<T> sorted(Collection<T> items, Function<T, String> name) {
    return items.stream().sorted(Comparator.comparing(name)).toList();
  }
}
