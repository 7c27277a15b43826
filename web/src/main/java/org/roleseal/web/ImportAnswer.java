package org.roleseal.web;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.imports.ImportEvent;
import org.roleseal.ejb.Refusal;

/**
 * An import's answer, as JSON Lines. A failure before the first line is an ordinary problem
 * document; a later one is the last line.
 */
public final class ImportAnswer implements StreamingOutput {
  /**
   * Few enough to fit in the socket's buffer, so that a caller who does not read holds up nobody.
   */
  private static final long PROGRESS_NANOS = Duration.ofMillis(250).toNanos();

  /**
   * A long commit reports nothing. WildFly ends an answer that has been silent for 90 seconds, and
   * a proxy may do so sooner.
   */
  private static final long REPEAT_NANOS = Duration.ofSeconds(10).toNanos();

  /** An import that reports its progress. */
  @FunctionalInterface
  public interface Work {
    ImportReport run(Consumer<ImportProgress> progress) throws IOException;
  }

  private final Work work;
  private final ScheduledExecutorService scheduler;
  private @Nullable ImportProgress last;
  private long lastSent;
  private boolean ended;

  public ImportAnswer(ScheduledExecutorService scheduler, Work work) {
    this.scheduler = scheduler;
    this.work = work;
  }

  @Override
  public void write(OutputStream answer) throws IOException {
    OutputStream out = new BufferedOutputStream(answer);
    Stream<ImportEvent> ending;
    try {
      ending = ImportEvent.of(run(out));
    } catch (RuntimeException e) {
      if (last == null) {
        throw e;
      }
      ending = Stream.of(ImportEvent.of(Problems.of(e)));
    }
    for (Iterator<ImportEvent> events = ending.iterator(); events.hasNext(); ) {
      write(events.next(), out);
    }
    out.flush();
  }

  private ImportReport run(OutputStream out) throws IOException {
    Future<?> repeating =
        scheduler.scheduleWithFixedDelay(
            () -> repeat(out), REPEAT_NANOS, REPEAT_NANOS, NANOSECONDS);
    try {
      return work.run(progress -> tell(progress, out));
    } finally {
      repeating.cancel(false);
      synchronized (this) {
        ended = true;
      }
    }
  }

  private synchronized void repeat(OutputStream out) {
    if (last != null && !ended) {
      try {
        tell(last, out);
      } catch (Refusal gone) {
        // The import's own next line fails in the same way.
        ended = true;
      }
    }
  }

  /** If the caller has gone, this fails, which ends an import that is not yet accepted. */
  private synchronized void tell(ImportProgress progress, OutputStream out) {
    long now = System.nanoTime();
    if (last == null || last.stage() != progress.stage() || now - lastSent >= PROGRESS_NANOS) {
      last = progress;
      lastSent = now;
      try {
        write(ImportEvent.of(progress), out);
        out.flush();
      } catch (IOException e) {
        throw Refusal.unreachable("The connection broke, so nothing was imported: try again.");
      }
    }
  }

  private static void write(ImportEvent event, OutputStream out) throws IOException {
    out.write(Json.write(event));
    out.write('\n');
  }
}
