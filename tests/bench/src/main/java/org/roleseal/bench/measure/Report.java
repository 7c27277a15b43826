package org.roleseal.bench.measure;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.roleseal.api.wire.Json;

/** Prints figures as they come, and keeps those that go into files. */
public final class Report {
  private final PrintStream out;
  private final Map<String, Double> ratios = new LinkedHashMap<>();
  private final List<Curves> charts = new ArrayList<>();

  public Report(PrintStream out) {
    this.out = out;
  }

  public void heading(String text) {
    out.printf("%n## %s%n%n", text);
  }

  public void note(String text) {
    out.println(text);
  }

  /** A ratio of two times that must not exceed its target. */
  public void ratio(String key, double millis, double baseMillis, double target) {
    String verdict = millis / baseMillis <= target ? "met" : "MISSED";
    print(key, millis, baseMillis, "at most %4s   %s".formatted(target, verdict));
  }

  /** A ratio of two times that has no target. */
  public void ratio(String key, double millis, double baseMillis) {
    print(key, millis, baseMillis, "no target");
  }

  private void print(String key, double millis, double baseMillis, String verdict) {
    double ratio = millis / baseMillis;
    ratios.put(key, ratio);
    String times =
        millis < 1000
            ? String.format(Locale.ROOT, "%.3f ms / %.3f ms", millis, baseMillis)
            : String.format(Locale.ROOT, "%.2f s / %.2f s", millis / 1000, baseMillis / 1000);
    out.printf(Locale.ROOT, "%-19s %6.2f   %-21s   %s%n", key, ratio, verdict, times);
  }

  public void table(String title, Table table) {
    heading(title);
    out.print(table);
  }

  public void curves(Curves curves) {
    table(curves.title() + ", in pairings", curves.table());
    charts.add(curves);
  }

  public void writeCharts(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Curves curves : charts) {
      Files.writeString(folder.resolve(curves.name() + ".svg"), Chart.of(curves));
    }
  }

  /** As one flat JSON object. */
  public void writeRatios(Path file) throws IOException {
    Files.write(file, Json.write(ratios));
  }
}
