package org.roleseal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.bench.command.AgainstAge;
import org.roleseal.bench.command.CommandStart;
import org.roleseal.bench.command.DriveSpeed;
import org.roleseal.bench.command.LargeFile;
import org.roleseal.bench.command.SharedDesk;
import org.roleseal.bench.command.SmallFiles;
import org.roleseal.bench.measure.Machine;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.paper.ElementaryOperations;
import org.roleseal.bench.paper.Figures;
import org.roleseal.bench.paper.OperationCounts;
import org.roleseal.bench.server.GatewayCost;
import org.roleseal.bench.server.Scale;
import org.roleseal.bench.site.Yard;
import org.roleseal.bench.spaces.SpaceScale;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;

/** Runs the benchmarks. A missed target is reported, and is no failure. */
public final class Main {
  private Main() {}

  /** Takes the options of {@code scripts/bench}, which has checked them. */
  public static void main(String[] arguments) {
    List<String> options = List.of(arguments);
    if (Pairings.fallbackReason().isPresent()) {
      fail("The ratios are taken on blst. " + Pairings.fallbackReason().get());
    }
    Report report = new Report(System.out);
    report.note(Machine.describe());
    int rounds = options.contains("--rounds") ? Integer.parseInt(value(options, "--rounds")) : 3;
    try (Yard yard = new Yard()) {
      for (Group group : chosen(options, groups(yard, rounds))) {
        group.measure(report);
      }
      if (options.contains("--json")) {
        report.writeRatios(path(options, "--json"));
      }
      if (options.contains("--charts")) {
        report.writeCharts(path(options, "--charts"));
      }
    } catch (IOException e) {
      fail("The benchmarks could not go on: " + e);
    }
  }

  /** By the names that {@code --only} takes. */
  private static Map<String, List<Group>> groups(Yard yard, int rounds) {
    List<Pairing> pairings = BackEnds.all();
    Map<String, List<Group>> groups = new LinkedHashMap<>();
    groups.put("scheme", List.of(new SchemeRatios()));
    groups.put(
        "paper",
        List.of(
            new BackEnds(pairings),
            new HeaderSizes(),
            new ElementaryOperations(pairings),
            new OperationCounts(),
            new Figures()));
    groups.put("gateway", List.of(new GatewayCost(yard)));
    groups.put("scale", List.of(new Scale(yard)));
    groups.put("spaces", List.of(new SpaceScale(yard)));
    SharedDesk desk = new SharedDesk(yard);
    groups.put("start", List.of(new CommandStart(desk)));
    groups.put("small", List.of(new SmallFiles(desk, rounds)));
    groups.put("large", List.of(new LargeFile(desk, rounds)));
    groups.put("age", List.of(new AgainstAge(desk, rounds)));
    groups.put("drive", List.of(new DriveSpeed(desk, rounds)));
    return groups;
  }

  private static List<Group> chosen(List<String> options, Map<String, List<Group>> groups) {
    List<String> names = List.copyOf(groups.keySet());
    if (options.contains("--quick")) {
      names = List.of("scheme");
    } else if (options.contains("--only")) {
      names = List.of(value(options, "--only").split(","));
    }
    if (!groups.keySet().containsAll(names)) {
      fail("--only takes some of " + String.join(",", groups.keySet()) + ".");
    }
    return names.stream().flatMap(name -> groups.getOrDefault(name, List.of()).stream()).toList();
  }

  private static String value(List<String> options, String name) {
    return options.get(options.indexOf(name) + 1);
  }

  private static Path path(List<String> options, String name) {
    return Path.of(value(options, name));
  }

  private static void fail(String message) {
    System.err.println(message);
    System.exit(1);
  }
}
