package org.roleseal.bench.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.measure.Table;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.User;
import org.roleseal.bench.site.Yard;

/** The latency of daily work in a large organisation, against one of a hundredth of its size. */
public final class Scale implements Group {
  private static final int LARGE = 10_000;
  private static final int SMALL = LARGE / 100;
  private static final double TARGET = 1.5;
  private static final double LIST_TARGET = 3;

  @FunctionalInterface
  private interface Work {
    void in(Company company) throws IOException;
  }

  private record Pair(Race.Lane small, Race.Lane large) {
    double ratio() {
      return large.millis() / small.millis();
    }
  }

  /** The same work in both organisations, in turns. */
  private record Match(Company small, Company large, Race race, Table table) {
    Match(Company small, Company large, Table table) {
      this(small, large, Race.byTheClock(), table);
    }

    Pair add(Work work) {
      return new Pair(race.addErrand(() -> work.in(small)), race.addErrand(() -> work.in(large)));
    }

    Pair row(String title, Pair pair) {
      table.row(title, List.of(pair.small().millis(), pair.large().millis(), pair.ratio()));
      return pair;
    }
  }

  private final Yard yard;

  public Scale(Yard yard) {
    this.yard = yard;
  }

  @Override
  public void measure(Report report) throws IOException {
    try (Site smallSite = yard.onPostgres();
        Site largeSite = yard.onPostgres()) {
      Company small = new Company(smallSite, SMALL);
      Company large = new Company(largeSite, LARGE);
      small.check();
      large.check();
      Table table = new Table(List.of("In ms", "Small", "Large", "Ratio"));
      report.heading("A large organisation");
      dailyWork(report, new Match(small, large, table));
      listings(report, new Match(small, large, table));
      changes(new Match(small, large, table), "the lowest role", Company::leaf);
      changes(new Match(small, large, table), "the top role", _ -> Company.role(0));
      report.table("Work in a large organisation", table);
    }
  }

  private static void dailyWork(Report report, Match match) {
    Pair seniorOpen = match.add(company -> company.open(User.SENIOR));
    Pair juniorOpen = match.add(company -> company.open(User.JUNIOR));
    Pair grant = match.add(Company::grant);
    Pair revoke = match.add(Company::revoke);
    match.race().run(100, 60);
    worst(
        report,
        "scale_open",
        TARGET,
        match.row("get, top role", seniorOpen),
        match.row("get, lowest role", juniorOpen));
    match.row("grant", grant);
    worst(report, "scale_revoke", TARGET, match.row("revoke", revoke));
  }

  /** The first page of a role at each level of the large tree. The small one ends sooner. */
  private static void listings(Report report, Match match) {
    List<Pair> pairs = new ArrayList<>();
    for (int level = 1; level <= match.large().levels(); level++) {
      int at = level;
      pairs.add(match.add(company -> company.firstPageAt(at)));
    }
    match.race().run(60, 40);
    for (int i = 0; i < pairs.size(); i++) {
      match.row("first page, a role of level " + (i + 1), pairs.get(i));
    }
    worst(report, "scale_list", LIST_TARGET, pairs.toArray(Pair[]::new));
  }

  private static void changes(Match match, String which, Function<Company, String> junior) {
    Pair change = match.add(company -> company.relink(junior.apply(company)));
    match.race().run(1, 3);
    match.row("link or unlink " + which, change);
  }

  private static void worst(Report report, String key, double target, Pair... pairs) {
    Pair worst = Stream.of(pairs).max(Comparator.comparingDouble(Pair::ratio)).orElseThrow();
    report.ratio(key, worst.large().millis(), worst.small().millis(), target);
  }
}
