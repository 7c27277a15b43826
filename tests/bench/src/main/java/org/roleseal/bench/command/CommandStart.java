package org.roleseal.bench.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.site.User;

/** The command's {@code get} of one small file, beside an empty Java program. */
public final class CommandStart implements Group {
  private final SharedDesk shared;

  public CommandStart(SharedDesk shared) {
    this.shared = shared;
  }

  @Override
  public void measure(Report report) throws IOException {
    Desk desk = shared.desk();
    report.heading("The command's start");
    Path java = Path.of(System.getProperty("java.home"), "bin");
    Files.writeString(
        desk.file("Empty.java"), "class Empty { public static void main(String[] a) {} }");
    desk.programs().run(java.resolve("javac"), "Empty.java");
    desk.run("put", "Empty.java", "--to", Desk.ROLE);
    // The server is to answer as one that has been running for a while.
    for (int i = 0; i < 300; i++) {
      shared.site().as(User.WRITER).files().get("Empty.java").close();
    }
    Race race = Race.byTheClock();
    Race.Lane empty =
        race.addErrand(() -> desk.programs().run(java.resolve("java"), "-cp", ".", "Empty"));
    Race.Lane get = race.addErrand(() -> desk.run("get", "Empty.java", "-o", "-"));
    race.run(5, 15);
    report.ratio("cli_start", get.millis(), empty.millis());
  }
}
