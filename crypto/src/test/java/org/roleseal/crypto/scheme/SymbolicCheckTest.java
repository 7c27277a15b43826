package org.roleseal.crypto.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.scheme.SymbolicHistory.Party;
import org.roleseal.crypto.scheme.SymbolicOrganisation.Member;
import org.roleseal.crypto.symbolic.Coalition;

/**
 * No way of multiplying, raising and pairing what a coalition holds gives a file's K. The coalition
 * holds C1 and its translation, so it would have K if it could compute the mask of either.
 */
class SymbolicCheckTest {
  private static final int SEEDS = 20;

  static Stream<Arguments> histories() {
    Shapes[] shapes = Shapes.values();
    return IntStream.range(0, shapes.length * SEEDS)
        .mapToObj(seed -> Arguments.of(shapes[seed % shapes.length], seed));
  }

  @ParameterizedTest(name = "{0}, seed {1}")
  @MethodSource("histories")
  void outsidersRevokedMembersAndAPartnerLackWhatOneEntitledReaderHas(Shapes shape, int seed) {
    SymbolicHistory history = new SymbolicHistory(shape, seed);
    Coalition coalition = history.coalition;
    Gt k = history.file.key().value();
    assertThat(coalition.canCompute(k)).as("the coalition").isFalse();

    Pub atHome = entitled(history.hospital).pub;
    assertThat(coalition.copy().learn(atHome.value()).canCompute(k)).as("a reader").isTrue();

    SymbolicOrganisation origin = history.hospital.organisation();
    Member reader = entitled(history.institute);
    Pub lifted =
        history
            .institute
            .organisation()
            .sigmas
            .get(origin)
            .lift(
                history.pairing, new ReaderKeys(new BlindedKey(reader.roleKey.value()), reader.pub))
            .pub();
    assertThat(coalition.copy().learn(lifted.value()).canCompute(k)).as("a partner's").isTrue();

    Gt translated = origin.translate(history.file, history.rival);
    assertThat(coalition.copy().learn(translated).canCompute(k)).as("the rival, served").isTrue();

    assertThatDecOpensExactlyForTheAudience(history);
  }

  /** An audience that grew to hold every role would leave no outsider to test. */
  @Test
  void mostHistoriesHaveOutsiders() {
    long withOutsiders =
        IntStream.range(0, SEEDS)
            .mapToObj(seed -> new SymbolicHistory(Shapes.FOREST, seed).hospital)
            .filter(party -> !party.organisation().members.stream().allMatch(party::isEverEntitled))
            .count();
    assertThat(withOutsiders).isGreaterThan(SEEDS / 2);
  }

  /** So the symbols behave as the curve does in {@link EntitlementTest}. */
  private static void assertThatDecOpensExactlyForTheAudience(SymbolicHistory history) {
    for (Party party : List.of(history.hospital, history.institute)) {
      for (Member member : party.organisation().members) {
        CapsuleKey opened =
            party.organisation().open(history.hospital.organisation(), history.file, member);
        assertThat(opened.equals(history.file.key()))
            .as("role %s", member.role)
            .isEqualTo(party.isEntitled(member, party.epochs().getLast()));
      }
    }
  }

  /** The last one, so that where it can it is entitled only through a refresh. */
  private static Member entitled(Party party) {
    return party.organisation().members.stream()
        .filter(member -> party.isEntitled(member, party.epochs().getLast()))
        .toList()
        .getLast();
  }
}
