package org.roleseal.bench.server;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Load;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.measure.Table;
import org.roleseal.bench.parties.Scenario;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.Yard;
import org.roleseal.crypto.pairing.Pairings;

/** The processor time that an open takes of a server and its database, and opens under load. */
public final class GatewayCost implements Group {
  private static final int AUDIENCE = 5;
  private static final int WARM_UP = 6_000;
  private static final int ROUNDS = 10;
  private static final int OPENS_PER_ROUND = 200;
  private static final Duration LOAD = Duration.ofSeconds(10);

  private final Yard yard;

  public GatewayCost(Yard yard) {
    this.yard = yard;
  }

  @Override
  public void measure(Report report) throws IOException {
    try (Site site = yard.onPostgres()) {
      OpenCalls calls = new OpenCalls(site, AUDIENCE);
      repeat(WARM_UP, calls::openOne);
      repeat(ROUNDS, calls::openBatch);
      ratios(report, site, calls);
      underLoad(report, calls);
    }
  }

  private static void ratios(Report report, Site site, OpenCalls calls) throws IOException {
    Race race = new Race();
    Race.Lane bare = race.add(new Scenario(Pairings.blst(), AUDIENCE).gatewayHalf(AUDIENCE));
    race.run(1_000, 0);
    double bareMillis = 0;
    double batched = 0;
    double single = 0;
    for (int round = 0; round < ROUNDS; round++) {
      race.run(0, OPENS_PER_ROUND);
      bareMillis += bare.millis() / ROUNDS;
      batched += share(site, () -> repeat(OPENS_PER_ROUND / OpenCalls.BATCH, calls::openBatch));
      single += share(site, () -> repeat(OPENS_PER_ROUND, calls::openOne));
    }
    report.heading("An open at the gateway");
    report.ratio("gateway_batch", batched, bareMillis, 1.3);
    report.ratio("gateway_single", single, bareMillis, 2.5);
  }

  /** What one round adds to the mean processor time of an open, in milliseconds. */
  private static double share(Site site, Race.Errand round) throws IOException {
    Duration before = site.processorTime();
    round.run();
    return site.processorTime().minus(before).toNanos() / 1e6 / OPENS_PER_ROUND / ROUNDS;
  }

  private static void underLoad(Report report, OpenCalls calls) throws IOException {
    Table table = new Table(List.of("", "Opens a second", "Median, ms", "99th percentile, ms"));
    row(table, "1 caller", 1, Load.of(1, LOAD.dividedBy(2), calls::openOne));
    row(table, "8 callers", 1, Load.of(8, LOAD, calls::openOne));
    row(table, "4 callers, in batches", OpenCalls.BATCH, Load.of(4, LOAD, calls::openBatch));
    report.table("Opens under load", table);
  }

  private static void row(Table table, String title, int opensPerCall, Load load) {
    table.row(
        title, List.of(load.perSecond() * opensPerCall, load.medianMillis(), load.p99Millis()));
  }

  private static void repeat(int times, Race.Errand errand) throws IOException {
    for (int i = 0; i < times; i++) {
      errand.run();
    }
  }
}
