package org.roleseal.cli.invocation;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * One line that shows how long work is going, with its rate and the time left. It appears after a
 * moment, and goes when it is closed. Any thread may report to it.
 */
public final class ProgressBar implements AutoCloseable {
  public static final long UNKNOWN = -1;

  private static final long QUIET_NANOS = Duration.ofMillis(500).toNanos();
  private static final long REDRAW_NANOS = Duration.ofMillis(100).toNanos();
  private static final long RATE_WINDOW_NANOS = Duration.ofSeconds(10).toNanos();
  private static final int BAR_WIDTH = 16;

  /** What is counted. */
  @FunctionalInterface
  public interface Unit {
    Unit BYTES = ProgressBar::bytes;

    /** Things that have a name, such as "rows". */
    static Unit count(String plural) {
      return amount -> amount + " " + plural;
    }

    String show(long amount);
  }

  private record Sample(long time, long worked) {}

  private final String title;
  private final Unit unit;
  private final Consumer<String> line;
  private final LongSupplier nanos;
  private final Deque<Sample> samples = new ArrayDeque<>();
  private long total;
  private long worked;
  private long skipped;
  private long nextDrawing;
  private boolean closed;

  /**
   * Made by {@link Invocation#progress}.
   *
   * @param line shows a line in place of the last; an empty one clears it
   */
  public ProgressBar(
      String title, Unit unit, long total, Consumer<String> line, LongSupplier nanos) {
    this.title = title;
    this.unit = unit;
    this.total = total;
    this.line = line;
    this.nanos = nanos;
    long now = nanos.getAsLong();
    samples.add(new Sample(now, 0));
    nextDrawing = now + QUIET_NANOS;
  }

  public synchronized void total(long amount) {
    total = amount;
  }

  public synchronized void advance(long amount) {
    worked += amount;
    draw();
  }

  /** Counts an amount that needed no work, and leaves it out of the rate. */
  public synchronized void skip(long amount) {
    skipped += amount;
    draw();
  }

  @Override
  public synchronized void close() {
    closed = true;
    line.accept("");
  }

  private void draw() {
    long now = nanos.getAsLong();
    if (closed || now - nextDrawing < 0) {
      return;
    }
    nextDrawing = now + REDRAW_NANOS;
    while (samples.size() > 1 && now - samples.getFirst().time() > RATE_WINDOW_NANOS) {
      samples.removeFirst();
    }
    Sample oldest = samples.getFirst();
    samples.add(new Sample(now, worked));
    line.accept(text((worked - oldest.worked()) * 1e9 / (now - oldest.time())));
  }

  private String text(double perSecond) {
    long done = worked + skipped;
    String counts = unit.show(done) + "  " + unit.show(Math.round(perSecond)) + "/s";
    if (total <= 0) {
      return title + "  " + counts;
    }
    double share = Math.clamp((double) done / total, 0, 1);
    int filled = (int) (share * BAR_WIDTH);
    String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
    long seconds = (long) Math.ceil(Math.max(0, total - done) / perSecond);
    String left = perSecond > 0 ? "  " + clock(seconds) + " left" : "";
    return title + " [" + bar + "] " + (int) (share * 100) + "%  " + counts + left;
  }

  private static String clock(long seconds) {
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
        : String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }

  private static String bytes(long amount) {
    if (amount < 1024) {
      return amount + " B";
    }
    int power = (63 - Long.numberOfLeadingZeros(amount)) / 10;
    return String.format(
        Locale.ROOT, "%.1f %ciB", amount / Math.pow(1024, power), "KMGTPE".charAt(power - 1));
  }
}
