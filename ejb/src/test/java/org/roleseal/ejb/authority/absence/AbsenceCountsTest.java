package org.roleseal.ejb.authority.absence;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbsenceCountsTest {
  @ParameterizedTest(name = "{0} gone, {1} of them in a day, of {2}: {3}")
  @CsvSource({
    "2, 2, 4, false",
    "3, 0, 30, true",
    "3, 3, 31, false",
    "200, 24, 10000, false",
    "25, 25, 10000, true"
  })
  void ordinaryLeaversAreNoMassDisappearance(long all, long inADay, long known, boolean mass) {
    assertThat(AbsenceCounts.isMass(all, inADay, known)).isEqualTo(mass);
  }
}
