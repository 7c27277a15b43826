package org.roleseal.bench.spaces;

import java.io.IOException;
import java.util.List;
import org.roleseal.bench.Group;
import org.roleseal.bench.command.FirstIndex;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.measure.Table;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.Yard;

/** The latency of changes to a large space, against one of a hundredth of its size. */
public final class SpaceScale implements Group {
  private static final int LARGE = 100_000;
  private static final int SMALL = LARGE / 100;
  private static final double TARGET = 1.5;

  /** One study's times. Each round lets the role in, so that it can be taken off. */
  private record Lanes(Race.Lane allow, Race.Lane deny, Race.Lane move) {
    static Lanes of(Race race, Study study) {
      return new Lanes(
          race.addErrand(study::allow), race.addErrand(study::deny), race.addErrand(study::move));
    }
  }

  private final Yard yard;

  public SpaceScale(Yard yard) {
    this.yard = yard;
  }

  @Override
  public void measure(Report report) throws IOException {
    try (Site large = yard.onPostgres()) {
      try (Site small = yard.onPostgres()) {
        compare(report, new Study(small, SMALL), new Study(large, LARGE));
      }
      new FirstIndex(large, yard.newFolder("desk")).measure(report, Study.SPACE, LARGE);
    }
  }

  private static void compare(Report report, Study smallStudy, Study largeStudy)
      throws IOException {
    smallStudy.check();
    largeStudy.check();
    Race race = Race.byTheClock();
    Lanes small = Lanes.of(race, smallStudy);
    Lanes large = Lanes.of(race, largeStudy);
    race.run(20, 30);

    report.heading("A large space");
    report.ratio("space_deny", large.deny().millis(), small.deny().millis(), TARGET);
    report.ratio("space_move", large.move().millis(), small.move().millis(), TARGET);
    Table table = new Table(List.of("In ms", "1,000 files", "100,000 files", "Ratio"));
    row(table, "let a role in", small.allow(), large.allow());
    row(table, "take it off", small.deny(), large.deny());
    row(table, "move the folder", small.move(), large.move());
    report.table("Work in a large space", table);
  }

  private static void row(Table table, String title, Race.Lane small, Race.Lane large) {
    table.row(title, List.of(small.millis(), large.millis(), large.millis() / small.millis()));
  }
}
