package org.roleseal.client.spaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.InvalidInputException;

class SpacePathTest {
  @Test
  void itReadsAPathAtHomeAndAtAPartner() {
    assertThat(SpacePath.parse("/study/cafe\u0301/ b /"))
        .isEqualTo(new SpacePath(null, "study", List.of("caf\u00e9", " b ")));
    assertThat(SpacePath.parse("//hospital/study"))
        .isEqualTo(new SpacePath("hospital", "study", List.of()));
    assertThat(SpacePath.parse("/study" + "/a".repeat(101)).parts()).hasSize(101);
    assertThatThrownBy(() -> SpacePath.parse("/study" + "/a".repeat(102)))
        .hasMessageContaining("100 folders");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "study/a",
        "/",
        "//",
        "//hospital",
        "///study",
        "/study//a",
        "/study/../a",
        "/study/a\n"
      })
  void itRefusesWhatNamesNothingInASpace(String text) {
    assertThatThrownBy(() -> SpacePath.parse(text)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void numbersSortByTheirValue() {
    List<String> sorted =
        List.of("a", "a01", "a1", "a1b", "a2", "a10", "a99999999999999999999", "b");

    assertThat(sorted.reversed().stream().sorted(Listing::naturally)).isEqualTo(sorted);
  }
}
