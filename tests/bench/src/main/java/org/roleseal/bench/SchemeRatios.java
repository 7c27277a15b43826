package org.roleseal.bench;

import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.parties.Scenario;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;

/** What sealing and opening cost, in pairings, in a process that has done both before. */
final class SchemeRatios implements Group {
  static final int AUDIENCE = 5;
  private static final int WIDE_AUDIENCE = 100;

  @Override
  public void measure(Report report) {
    Pairing pairing = Pairings.blst();
    Scenario scenario = new Scenario(pairing, WIDE_AUDIENCE);
    warmUp(scenario);
    Race race = new Race();
    Race.Lane pair = race.add(Scenario.onePairing(pairing));
    Race.Lane seal = race.add(scenario.seal(AUDIENCE, 0));
    Race.Lane open = race.add(scenario.open(AUDIENCE));
    Race.Lane partner = race.add(scenario.openAtPartner(AUDIENCE, AUDIENCE));
    Race.Lane wide = race.add(scenario.open(WIDE_AUDIENCE));
    race.run(150, 300);

    report.heading("Sealing and opening");
    report.ratio("seal", seal.millis(), pair.millis(), 2.0);
    report.ratio("open", open.millis(), pair.millis(), 5.0);
    report.ratio("open_partner", partner.millis(), pair.millis(), 7.5);
    report.ratio("open_wide", wide.millis(), open.millis(), 2.0);
  }

  /** These two pass through all the code, often enough for the JVM to have compiled it. */
  private static void warmUp(Scenario scenario) {
    Race race = new Race();
    race.add(scenario.seal(AUDIENCE, 0));
    race.add(scenario.openAtPartner(AUDIENCE, AUDIENCE));
    race.run(1500, 0);
  }
}
