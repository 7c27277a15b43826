package org.roleseal.bench.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Race;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.measure.Table;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;

/** The paper's table of elementary operations, on each back end, and the checks that it omits. */
public final class ElementaryOperations implements Group {
  private static final List<String> SHORT_ONES = List.of("G1 product", "GT product", "Hash");
  private static final int SHORT_REPEATS = 50;

  private final List<Pairing> pairings;

  public ElementaryOperations(List<Pairing> pairings) {
    this.pairings = pairings;
  }

  @Override
  public void measure(Report report) {
    List<String> titles =
        Stream.concat(Stream.of(Operation.values()).map(o -> o.title), SHORT_ONES.stream())
            .toList();
    Race race = new Race();
    List<List<Race.Lane>> columns = pairings.stream().map(pairing -> lanes(race, pairing)).toList();
    race.run(25, 25);
    Table table =
        new Table(
            Stream.concat(Stream.of("Operation"), pairings.stream().map(Pairing::name)).toList());
    for (int i = 0; i < titles.size(); i++) {
      int row = i;
      table.row(titles.get(row), columns.stream().map(column -> column.get(row).millis()).toList());
    }
    report.table("Elementary operations, in ms", table);
  }

  private static List<Race.Lane> lanes(Race race, Pairing pairing) {
    List<Race.Lane> lanes = new ArrayList<>();
    for (Operation operation : Operation.values()) {
      lanes.add(race.add(operation.on(pairing)));
    }
    G1 point = pairing.g1().pow(pairing.randomScalar());
    Gt element = pairing.gt().pow(pairing.randomScalar());
    Bytes text = Bytes.random(Label.HASH_LENGTH);
    lanes.add(race.add(() -> point.times(pairing.g1()), SHORT_REPEATS));
    lanes.add(race.add(() -> element.times(pairing.gt()), SHORT_REPEATS));
    lanes.add(
        race.add(() -> pairing.scalarFromHash(Label.CAPSULE_PROOF.wideHash(text)), SHORT_REPEATS));
    return lanes;
  }
}
