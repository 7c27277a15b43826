package org.roleseal.client.folders;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Batches;
import org.roleseal.api.wire.files.SmallFiles;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Write;
import org.roleseal.client.Writer;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.io.Work;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Meter;

/** Runs the transfer of one folder on several threads, and collects its report. */
public final class FolderRun {
  /** An upload holds two parts of 16 MiB, and one may hold three, so four fit a heap of 256 MiB. */
  private static final int THREADS = 4;

  /** Small files need little memory and much arithmetic, so they get a thread for each core. */
  static final int MAX_THREADS = Math.clamp(Runtime.getRuntime().availableProcessors(), THREADS, 8);

  /** Short batches keep both ends busy to the last, as each waits for the other in turn. */
  private static final int BATCH_FILES = 100;

  private static final long BATCH_BYTES = 16 << 20;
  private static final int MAX_UNREACHABLE_IN_A_ROW = 3 * THREADS;

  /** Ends a thread's batch once the run has stopped. */
  private static final class Stopped extends IOException {}

  /** What is done to one file. It notes its own outcome in the run. */
  @FunctionalInterface
  interface Change<T> {
    void to(T file, Meter meter) throws IOException;
  }

  private final Session session;
  private final Progress progress;
  private final List<FileInfo> moved = new ArrayList<>();
  private final List<FileInfo> unchanged = new ArrayList<>();
  private final List<FolderReport.LeftOut> leftOut = new ArrayList<>();
  private final List<FolderReport.LeftAlone> leftAlone = new ArrayList<>();
  private final List<FolderReport.Shortened> shortened = new ArrayList<>();
  private final List<FolderReport.Renamed> renamed = new ArrayList<>();
  private final List<Write> writes = new ArrayList<>();
  private final List<FolderReport.Failure> failures = new ArrayList<>();
  private final Set<Writer> revoked = new HashSet<>();
  private final Set<String> pending = new HashSet<>();
  private int unreachableInARow;
  private volatile @Nullable IOException stoppedBy;

  public FolderRun(Session session, Progress progress) {
    this.session = session;
    this.progress = progress;
  }

  /**
   * Shares the files among the threads in batches, each small enough to be opened at once. A run
   * that stops waits for the files that are under way, so that the report misses none that moved.
   */
  <T> void inBatches(
      List<T> files, Function<T, String> name, ToLongFunction<T> size, Work<List<T>> work)
      throws IOException {
    var forLarge = new Semaphore(THREADS);
    onThreads(
        MAX_THREADS,
        files,
        name,
        size,
        batch -> {
          int permits =
              batch.stream().allMatch(one -> size.applyAsLong(one) <= SmallFiles.MAX_SIZE) ? 0 : 1;
          forLarge.acquireUninterruptibly(permits);
          try {
            work.on(batch);
          } finally {
            forLarge.release(permits);
          }
        });
  }

  private <T> void onThreads(
      int count,
      List<T> files,
      Function<T, String> name,
      ToLongFunction<T> size,
      Work<List<T>> work)
      throws IOException {
    expect(files.stream().map(name).toList());
    progress.total(files.stream().mapToLong(size).sum());
    int most = Math.min(BATCH_FILES, Math.ceilDiv(files.size(), count));
    Queue<List<T>> batches =
        new ConcurrentLinkedQueue<>(Batches.of(files, most, size, BATCH_BYTES));
    List<Future<Boolean>> threads =
        Stream.generate(() -> Waiting.start(() -> drain(batches, work))).limit(count).toList();
    try {
      for (Future<Boolean> thread : threads) {
        Waiting.result(thread);
      }
    } finally {
      threads.forEach(thread -> thread.cancel(true));
    }
  }

  /** Changes files that need no batch of opens. Each counts as progress once it is done with. */
  <T> void each(List<T> files, Function<T, String> name, ToLongFunction<T> size, Change<T> change)
      throws IOException {
    onThreads(
        THREADS,
        files,
        name,
        size,
        batch -> {
          for (T file : batch) {
            attempt(
                name.apply(file),
                size.applyAsLong(file),
                meter -> {
                  change.to(file, meter);
                  meter.skipRest(size.applyAsLong(file));
                });
          }
        });
  }

  /** Works on one file and notes its failure, unless the run has stopped. */
  void attempt(String name, long size, Work<Meter> work) throws IOException {
    if (stoppedBy != null) {
      throw new Stopped();
    }
    conclude(name, size, Meter.hashing(session, progress), work);
  }

  /** The same even if it has, for a file that was sent with others and may have been stored. */
  void conclude(String name, long size, Meter meter, Work<Meter> work) throws IOException {
    try {
      Failures.typed(
          () -> {
            work.on(meter);
            return true;
          });
    } catch (IOException e) {
      meter.skipRest(size);
      if (Thread.currentThread().isInterrupted()) {
        throw e;
      }
      failed(name, e);
      if (reachesUnreachableLimit(e)) {
        stop(e);
      }
    }
  }

  /** Ends the run early, with its report. Only an interrupt is thrown. */
  synchronized void stop(IOException cause) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw cause;
    } else if (stoppedBy == null) {
      stoppedBy = cause;
    }
  }

  void moved(FileInfo file) {
    moved(file.name(), file);
  }

  /** For a file that the run knew by another name. */
  synchronized void moved(String name, FileInfo file) {
    pending.remove(name);
    moved.add(file);
    unreachableInARow = 0;
  }

  synchronized void stored(Write write) {
    moved(write.file());
    if (write.needsTelling()) {
      writes.add(write);
    }
  }

  synchronized void leftAlone(String name, String reason) {
    pending.remove(name);
    leftAlone.add(new FolderReport.LeftAlone(name, reason));
  }

  synchronized void renamed(String name, Path from) {
    renamed.add(new FolderReport.Renamed(name, from.toString()));
  }

  synchronized void shortened(String name, Path place) {
    shortened.add(new FolderReport.Shortened(name, place.toString()));
  }

  void unchanged(FileInfo file) {
    unchanged(file.name(), file);
  }

  synchronized void unchanged(String name, FileInfo file) {
    pending.remove(name);
    unchanged.add(file);
  }

  synchronized void leftOut(String name, String reason) {
    leftOut.add(new FolderReport.LeftOut(name, reason));
  }

  synchronized void failed(String name, IOException cause) {
    pending.remove(name);
    failures.add(new FolderReport.Failure(name, cause));
  }

  synchronized boolean hasFailed() {
    return stoppedBy != null || !failures.isEmpty();
  }

  synchronized void writtenBy(Writer writer) {
    if (writer.revoked()) {
      revoked.add(writer);
    }
  }

  /**
   * Lists the cause of a stop among the failures too, so that a program that looks only at those
   * does not take the run for complete.
   */
  synchronized FolderReport report(String folder, List<String> unreachable) {
    IOException stop = stoppedBy;
    if (stop != null
        && failures.stream().map(FolderReport.Failure::cause).noneMatch(stop::equals)) {
      failed(folder, stop);
    }
    return new FolderReport(
        sorted(moved, FileInfo::name),
        sorted(unchanged, FileInfo::name),
        sorted(leftOut, FolderReport.LeftOut::name),
        sorted(leftAlone, FolderReport.LeftAlone::name),
        sorted(shortened, FolderReport.Shortened::name),
        sorted(renamed, FolderReport.Renamed::name),
        sorted(writes, write -> write.file().name()),
        sorted(failures, FolderReport.Failure::name),
        sorted(revoked, Writer::user),
        unreachable,
        stop,
        sorted(pending, name -> name));
  }

  private synchronized void expect(List<String> names) {
    pending.addAll(names);
  }

  private synchronized boolean reachesUnreachableLimit(IOException failure) {
    if (failure instanceof RolesealException.Unreachable) {
      unreachableInARow++;
    }
    return unreachableInARow >= MAX_UNREACHABLE_IN_A_ROW
        && failure instanceof RolesealException.Unreachable;
  }

  private <T> boolean drain(Queue<T> batches, Work<T> work) throws IOException {
    try {
      for (T batch; stoppedBy == null && (batch = batches.poll()) != null; ) {
        work.on(batch);
      }
    } catch (IOException e) {
      stop(e);
    } finally {
      batches.clear();
    }
    return true;
  }

  private static <T> List<T> sorted(Collection<T> items, Function<T, String> name) {
    return items.stream().sorted(Comparator.comparing(name)).toList();
  }
}
