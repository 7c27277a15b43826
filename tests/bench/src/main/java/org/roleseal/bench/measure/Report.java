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

  /** A ratio of two times that must not exceed its target. */
  public void ratio(String key, double millis, double baseMillis, double target) {
    double ratio = millis / baseMillis;
    ratios.put(key, ratio);
    out.printf(
        Locale.ROOT,
        "%-15s %6.2f   at most %4.1f   %-6s   %.3f ms / %.3f ms%n",
        key,
        ratio,
        target,
        ratio <= target ? "met" : "MISSED",
        millis,
        baseMillis);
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
