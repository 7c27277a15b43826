package org.roleseal.bench.server;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
      middleListings(new Match(small, large, table));
      changes(new Match(small, large, table), "the lowest role", Company::leaf);
      changes(new Match(small, large, table), "the top role", _ -> Company.role(0));
      report.table("Work in a large organisation", table);
    }
  }

  private static void dailyWork(Report report, Match match) {
    Pair seniorOpen = match.add(company -> company.open(User.SENIOR));
    Pair juniorOpen = match.add(company -> company.open(User.JUNIOR));
    Pair seniorList = match.add(company -> company.firstPage(User.SENIOR, ""));
    Pair juniorList = match.add(company -> company.firstPage(User.JUNIOR, ""));
    Pair grant = match.add(Company::grant);
    Pair revoke = match.add(Company::revoke);
    match.race().run(100, 60);
    worst(
        report,
        "scale_open",
        match.row("get, top role", seniorOpen),
        match.row("get, lowest role", juniorOpen));
    worst(
        report,
        "scale_list",
        match.row("first page, top role", seniorList),
        match.row("first page, lowest role", juniorList));
    match.row("grant", grant);
    worst(report, "scale_revoke", match.row("revoke", revoke));
  }

  /** Between the two ends, neither index leads straight to the page. */
  private static void middleListings(Match match) {
    Map<String, Pair> pairs = new LinkedHashMap<>();
    for (int role : List.of(1, 11)) {
      pairs.put(
          role == 1 ? "second" : "third",
          match.add(company -> company.firstPage(User.SENIOR, "?role=" + Company.role(role))));
    }
    match.race().run(10, 15);
    pairs.forEach((level, pair) -> match.row("first page, " + level + " level", pair));
  }

  private static void changes(Match match, String which, Function<Company, String> junior) {
    Pair change = match.add(company -> company.relink(junior.apply(company)));
    match.race().run(1, 3);
    match.row("link or unlink " + which, change);
  }

  private static void worst(Report report, String key, Pair... pairs) {
    Pair worst = Stream.of(pairs).max(Comparator.comparingDouble(Pair::ratio)).orElseThrow();
    report.ratio(key, worst.large().millis(), worst.small().millis(), TARGET);
  }
}
