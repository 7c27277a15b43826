package org.roleseal.bench.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.User;
import org.roleseal.bench.site.Yard;

/** The time by the clock of whole commands: their start, and their speed on a large file. */
public final class CommandCost implements Group {
  private final Yard yard;

  public CommandCost(Yard yard) {
    this.yard = yard;
  }

  @Override
  public void measure(Report report) throws IOException {
    try (Site site = yard.embedded()) {
      Desk desk = Desk.setUp(site, yard.newFolder("desk"));
      report.heading("The command");
      start(report, site, desk);
      new LargeFile(site, desk, report).measure();
    }
  }

  private static void start(Report report, Site site, Desk desk) throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin");
    Files.writeString(
        desk.file("Empty.java"), "class Empty { public static void main(String[] a) {} }");
    desk.programs().run(java.resolve("javac"), "Empty.java");
    desk.run("put", "Empty.java", "--to", Desk.ROLE);
    // The server is to answer as one that has been running for a while.
    for (int i = 0; i < 300; i++) {
      site.as(User.WRITER).files().get("Empty.java").close();
    }
    Race race = Race.byTheClock();
    Race.Lane empty =
        race.addErrand(() -> desk.programs().run(java.resolve("java"), "-cp", ".", "Empty"));
    Race.Lane get = race.addErrand(() -> desk.run("get", "Empty.java", "-o", "-"));
    race.run(5, 15);
    report.ratio("cli_start", get.millis(), empty.millis(), 12);
  }
}
