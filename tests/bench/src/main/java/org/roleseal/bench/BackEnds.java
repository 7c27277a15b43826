package org.roleseal.bench;

import static org.roleseal.bench.SchemeRatios.AUDIENCE;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.measure.Table;
import org.roleseal.bench.parties.Scenario;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;

/** The same work on the other back ends, and on blst by parties that have cached nothing. */
final class BackEnds implements Group {
  /** With jPBC last, if this module was built with it. */
  static List<Pairing> all() {
    return Stream.concat(
            Stream.of(Pairings.blst(), Pairings.bouncyCastle()),
            ServiceLoader.load(Pairing.class).stream().map(ServiceLoader.Provider::get))
        .toList();
  }

  private final List<Pairing> pairings;

  BackEnds(List<Pairing> pairings) {
    this.pairings = pairings;
  }

  @Override
  public void measure(Report report) {
    Pairing blst = Pairings.blst();
    Table table =
        new Table(List.of("Back end", "One pairing", "Seal", "Open", "Open at a partner"));
    table.row(
        "blst, nothing cached", inBlstPairings(blst, Scenario.forgetful(blst, AUDIENCE), 100));
    for (Pairing other : pairings) {
      if (!other.equals(blst)) {
        table.row(other.name(), inBlstPairings(other, new Scenario(other, AUDIENCE), 11));
      }
    }
    report.table("Without caches, in pairings on blst", table);
  }

  private static List<Double> inBlstPairings(Pairing pairing, Scenario scenario, int rounds) {
    Race race = new Race();
    Race.Lane unit = race.add(Scenario.onePairing(Pairings.blst()), 5);
    List<Race.Lane> lanes =
        List.of(
            race.add(Scenario.onePairing(pairing)),
            race.add(scenario.seal(AUDIENCE, 0)),
            race.add(scenario.open(AUDIENCE)),
            race.add(scenario.openAtPartner(AUDIENCE, AUDIENCE)));
    race.run(rounds, rounds);
    return lanes.stream().map(lane -> lane.millis() / unit.millis()).toList();
  }
}
