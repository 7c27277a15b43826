package org.roleseal.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.bench.parties.Scenario;
import org.roleseal.crypto.pairing.Pairings;

/** The counts that docs/performance.md explains. */
final class CountingPairingTest {
  private final CountingPairing pairing = new CountingPairing(Pairings.best());
  private final Scenario scenario = new Scenario(pairing, 4);

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void sealingTakesAPowerForEachRoleAndThreeForEachOrganisation(int n) {
    assertThat(pairing.count(scenario.seal(n, 0)))
        .containsEntry(Operation.G1_POWER, n + 3)
        .containsEntry(Operation.GT_POWER, 2);
    assertThat(pairing.count(scenario.seal(n, n)))
        .containsEntry(Operation.G1_POWER, 2 * n + 6)
        .containsEntry(Operation.GT_POWER, 2);
  }

  @Test
  void openingTakesThePapersPairingsWhateverTheAudience() {
    assertThat(pairing.count(scenario.open(4)))
        .containsEntry(Operation.PAIRING, 2)
        .isEqualTo(pairing.count(scenario.open(1)));
    assertThat(pairing.count(scenario.openAtPartner(4, 4)))
        .containsEntry(Operation.PAIRING, 3)
        .isEqualTo(pairing.count(scenario.openAtPartner(1, 1)));
  }
}
