package org.roleseal.bench.paper;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.roleseal.bench.measure.Curves;
import org.roleseal.bench.measure.Race;
import org.roleseal.crypto.pairing.Pairings;

/**
 * A race whose times come out in pairings. It also times the plain powers, with which it prices the
 * paper's formulas for the schemes that are not implemented here.
 */
final class PricedRace {
  private final Race race = new Race();
  private final Race.Lane pairing = race.add(Operation.PAIRING.on(Pairings.blst()));
  private final Race.Lane g1Power = race.add(Operation.G1_POWER.on(Pairings.blst()));
  private final Race.Lane gtPower = race.add(Operation.GT_POWER.on(Pairings.blst()));
  private final List<Integer> xs;

  PricedRace(List<Integer> xs) {
    this.xs = xs;
  }

  /** The series is to be had after {@link #run}. */
  Supplier<Curves.Series> add(String label, IntFunction<Supplier<?>> work) {
    List<Race.Lane> lanes = xs.stream().map(x -> race.add(work.apply(x))).toList();
    return () -> new Curves.Series(label, true, lanes.stream().map(this::inPairings).toList());
  }

  void run(int warmUpRounds) {
    race.run(warmUpRounds, 25);
  }

  Curves.Series formula(String scheme, IntUnaryOperator g1Powers, int gtPowers, int pairings) {
    double fixed = gtPowers * inPairings(gtPower) + pairings;
    return new Curves.Series(
        scheme + ": the paper's formula, priced on blst",
        false,
        xs.stream().map(x -> fixed + g1Powers.applyAsInt(x) * inPairings(g1Power)).toList());
  }

  private double inPairings(Race.Lane lane) {
    return lane.millis() / pairing.millis();
  }
}
