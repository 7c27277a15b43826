package org.roleseal.bench;

import java.util.List;
import java.util.stream.Stream;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.measure.Table;
import org.roleseal.bench.parties.Scenario;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.pairing.Pairings;

/** The header of a stored file, against its audience. */
final class HeaderSizes implements Group {
  private static final List<Integer> AUDIENCES = List.of(1, 5, 20, 100, Limits.AUDIENCE);

  @Override
  public void measure(Report report) {
    Scenario scenario = new Scenario(Pairings.blst(), Limits.AUDIENCE);
    Table table =
        new Table(
            Stream.concat(Stream.of("Audience"), AUDIENCES.stream().map(String::valueOf)).toList());
    table.row("At home", AUDIENCES.stream().map(n -> scenario.seal(n, 0).get().length()).toList());
    table.row(
        "And as many at a partner",
        AUDIENCES.stream().map(n -> scenario.seal(n, n).get().length()).toList());
    report.table("Bytes in a header", table);
  }
}
