package org.roleseal.ejb.authority.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class QuotedNamesTest {
  private final QuotedNames names =
      new QuotedNames(List.of("patients/4711", "/study/visits/Hope", "2031/scan 2.pdf", "notes"));

  @Test
  void aPathOrItsEndIsFound() {
    assertThat(
            List.of(
                "see Patients/4711",
                "in patients/4711/x-ray.png, now",
                "Mrs Hope's visit",
                "(/study/visits/Hope)",
                "visits/hope.",
                "'SCAN 2.pdf'"))
        .allMatch(names::areIn);
  }

  @Test
  void anOrdinaryWordAndAnotherFilesNameAreNot() {
    assertThat(
            List.of(
                "patients/47112",
                "patients/4711-b",
                "room 4711",
                "I hope so",
                "Hopeless",
                "2030/scan 2.pdf",
                "old-scan 2.pdf",
                "my notes"))
        .noneMatch(names::areIn);
  }
}
