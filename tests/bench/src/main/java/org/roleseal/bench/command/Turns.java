package org.roleseal.bench.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.measure.Table;

/** Whole programs that take turns by the clock. None pays for what another left to be written. */
final class Turns {
  private final Programs programs;
  private final long written;
  private final Race race = Race.byTheClock();
  private final Map<String, Race.Lane> lanes = new LinkedHashMap<>();
  private final Map<String, List<Long>> peaks = new LinkedHashMap<>();

  /** The words of a command, which may differ from one round to the next. */
  @FunctionalInterface
  interface Words {
    Object[] get();
  }

  Turns(Programs programs) {
    this(programs, 0);
  }

  /** Each turn writes about so many bytes. */
  Turns(Programs programs, long written) {
    this.written = written;
    this.programs = programs;
  }

  Race.Lane timed(String title, Words words) {
    untimed(this::prepare);
    List<Long> seen = new ArrayList<>();
    Race.Lane lane = race.addErrand(() -> seen.add(programs.peakOf(words.get())));
    lanes.put(title, lane);
    peaks.put(title, seen);
    return lane;
  }

  /**
   * A virtual machine may give idle memory back to its host, and writing a file is then several
   * times slower. So each turn finds memory that has just been in use.
   */
  private void prepare() throws IOException {
    programs.run("sync", "--file-system", ".");
    if (written > 0) {
      programs.run("dd", "if=/dev/zero", "of=spare", "bs=1M", "count=" + ((written >> 20) + 256));
      programs.run("rm", "spare");
    }
  }

  void untimed(Race.Errand errand) {
    race.addErrand(errand);
  }

  void run(int rounds) {
    race.run(0, rounds);
  }

  void print(Report report, String title) {
    Table table = new Table(List.of("Command", "Seconds", "Resident at most, MiB"));
    lanes.forEach(
        (name, lane) -> {
          long peak = peaks.getOrDefault(name, List.of()).stream().reduce(0L, Math::max);
          table.row(name, List.of(lane.millis() / 1000, peak));
        });
    report.table(title, table);
    report.note("");
  }
}
