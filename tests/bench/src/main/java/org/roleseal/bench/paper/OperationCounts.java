package org.roleseal.bench.paper;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.roleseal.bench.Group;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.measure.Table;
import org.roleseal.bench.parties.Scenario;
import org.roleseal.crypto.pairing.Pairings;

/** The paper's table of operation counts, counted while this code runs. */
public final class OperationCounts implements Group {
  private static final int AUDIENCE = 5;

  @Override
  public void measure(Report report) {
    CountingPairing pairing = new CountingPairing(Pairings.blst());
    Scenario scenario = new Scenario(pairing, AUDIENCE);
    Map<String, Supplier<?>> algorithms = new LinkedHashMap<>();
    algorithms.put("Enc", scenario.seal(AUDIENCE, 0));
    algorithms.put("MultiEnc", scenario.seal(AUDIENCE, AUDIENCE));
    algorithms.put("Dec", scenario.open(AUDIENCE));
    algorithms.put("MultiDec", scenario.openAtPartner(AUDIENCE, AUDIENCE));

    List<Operation> operations = List.of(Operation.values());
    Table table =
        new Table(
            Stream.concat(Stream.of("Algorithm"), operations.stream().map(o -> o.title)).toList());
    algorithms.forEach(
        (name, work) -> {
          Map<Operation, Integer> counts = pairing.count(work);
          table.row(name, operations.stream().map(o -> counts.getOrDefault(o, 0)).toList());
        });
    report.table("Operations, for an audience of " + AUDIENCE + " in each organisation", table);
  }
}
