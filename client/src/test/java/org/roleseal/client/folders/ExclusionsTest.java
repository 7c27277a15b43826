package org.roleseal.client.folders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.crypto.InvalidInputException;

class ExclusionsTest {
  @ParameterizedTest
  @CsvSource({
    "*.tmp, a.tmp, true",
    "*.tmp, deep/.b.tmp, true",
    "*.tmp, a.tmp.csv, false",
    "*.tmp, A.TMP, false",
    "out, deep/out, true",
    "out, layout, false",
    "out/, deep/out/, true",
    "out/, deep/out, false",
    "/out, out, true",
    "/out, deep/out, false",
    "./out, out, true",
    "raw/*.csv, deep/raw/a.csv, true",
    "raw/*.csv, raw/deep/a.csv, false",
    "raw/**/*.csv, raw/a.csv, true",
    "raw/**/*.csv, raw/x/y/a.csv, true",
    "raw/**, raw/x/y, true",
    "raw/**, raw/, false",
    "trial/raw, raw/, true",
    "a?c, a/c, false",
    "a?c, a𝄞c, true",
    "[a-c]1, b1, true",
    "[!a-c]1, b1, false",
    "[]x], ], true",
    "\\*, *, true",
    "\\*, a, false",
    "~$*, ~$report.docx, true",
    "café, cafe\u0301, true"
  })
  void aPatternCoversWhatRsyncWouldPassOver(String glob, String path, boolean covered) {
    boolean isFolder = path.endsWith("/");

    assertThat(new Exclusions(List.of(glob)).covers("trial", path.replaceAll("/$", ""), isFolder))
        .isEqualTo(covered);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/", "[a", "[z-a]", "!keep", "[[:digit:]]"})
  void aPatternThatWouldBeMisreadIsRefused(String glob) {
    assertThatThrownBy(() -> new Exclusions(List.of(glob)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no pattern to exclude");
  }
}
