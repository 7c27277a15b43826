package org.roleseal.ejb.authority.imports.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a person sees in a sheet is used, or refuses the file. It is never read as empty. */
class VisibleValuesTest extends WithAWorkbook {
  private static final String WITHOUT_UNTIL =
      row(3, "<c/>", text("user"), text("role"), text("Last day"));

  @Test
  void aMergedCellCountsInEachOfItsRows() throws IOException {
    sheet("hidden", HEADER, "D4:D9");
    sheet(
        "visible",
        row(1, text("Members"))
            + HEADER
            + member(4, "ann", number(47932))
            + member(5, "bob", "")
            + row(6, "<c/><c/>", text("porter"), text("covered by the merged cell"))
            + member(7, "cy", ""),
        "A1:D1",
        "D4:D6",
        "B5:B6");

    assertThat(read().cells())
        .containsExactly(
            List.of("ann", "nurse", "2031-03-25"),
            List.of("bob", "nurse", "2031-03-25"),
            List.of("bob", "porter", "2031-03-25"),
            List.of("cy", "nurse", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<c><f>TODAY()+9</f></c>",
        "<c><f>TODAY()+9</f><v/></c>",
        "<c><f>TODAY()+9</f><v>0</v></c>",
        "<c t='d'><f>TODAY()+9</f><v/></c>"
      })
  void aFormulaThatWasNeverWorkedOutIsRefused(String cell) throws IOException {
    sheet("visible", HEADER + member(4, "ann", cell));

    assertThat(read().onlyFault()).startsWith("4: A formula has no saved value");
  }

  @Test
  void aFormulaMayGiveAnEmptyText() throws IOException {
    sheet("visible", HEADER + member(4, "ann", "<c t='str'><f>IF(A4,A4,\"\")</f><v></v></c>"));

    assertThat(read().cells()).containsExactly(List.of("ann", "nurse", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<v>#REF!</v>", "<f>A1</f><v>#CALC!</v>", ""})
  void anErrorIsRefused(String content) throws IOException {
    sheet("visible", HEADER + member(4, "ann", "<c t='e'>" + content + "</c>"));

    assertThat(read().onlyFault()).contains("spreadsheet's error");
  }

  @Test
  void aValueBeyondTheLastHeadingIsRefused() throws IOException {
    sheet("visible", HEADER + member(4, "ann", "<c/>" + number(47932)));

    assertThat(read().onlyFault()).startsWith("4: Column E has a value under no heading");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void dateCellsUnderAnUnknownHeadingAreRefused(int style) throws IOException {
    sheet("visible", WITHOUT_UNTIL + member(4, "ann", "<c s='" + style + "'><v>47932</v></c>"));

    assertThat(read().onlyFault()).startsWith("3: The column 'Last day' holds dates");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void otherNumbersThereAreIgnoredByName(int style) throws IOException {
    sheet("visible", WITHOUT_UNTIL + member(4, "ann", "<c s='" + style + "'><v>47932</v></c>"));

    Reading reading = read();

    assertThat(reading.cells()).containsExactly(List.of("ann", "nurse"));
    assertThat(reading.ignored()).containsExactly("Last day");
  }
}
