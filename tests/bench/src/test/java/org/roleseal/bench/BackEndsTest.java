package org.roleseal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.roleseal.bench.parties.Scenario;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.pairing.Pairing;

/** Nothing here is timed: the work that the benchmarks time must be real, on every back end. */
final class BackEndsTest {
  static List<Pairing> backEnds() {
    return BackEnds.all();
  }

  @ParameterizedTest
  @MethodSource("backEnds")
  void bothReadersGetAFileKey(Pairing pairing) {
    Scenario scenario = new Scenario(pairing, 2);
    // An open throws unless its key fits the header's MAC.
    assertThat(List.of(scenario.open(2).get(), scenario.openAtPartner(1, 2).get()))
        .allMatch(key -> key.secret().length() == FileKey.LENGTH);
  }
}
