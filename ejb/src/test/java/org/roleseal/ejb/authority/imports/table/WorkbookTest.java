package org.roleseal.ejb.authority.imports.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WorkbookTest extends WithAWorkbook {
  @ParameterizedTest
  @CsvSource({"false,47932", "true,46470"})
  void dateCellsCountFromTheWorkbooksOwnYear(boolean system1904, int day) throws IOException {
    from1904 = system1904;
    sheet(
        "visible",
        row(1, text("Members"))
            + HEADER
            + member(4, "ann", number(day))
            + member(7, "bob", number(day + 0.7083333333))
            + member(8, "cy", text("25.03.2031"))
            + member(9, "di", "<c><f>D4+1</f><v>" + (day + 1) + "</v></c>")
            + member(10, "ed", ""));

    Reading reading = read();

    assertThat(reading.cells())
        .extracting(List::getLast)
        .containsExactly("2031-03-25", "2031-03-25T17:00", "25.03.2031", "2031-03-26", "");
    assertThat(reading.rows()).extracting(Row::line).containsExactly(4, 7, 8, 9, 10);
  }

  @Test
  void theSheetWithTheHeaderIsReadAndNumbersAreNames() throws IOException {
    sheet("visible", row(1, text("Read me")));
    sheet("hidden", HEADER + member(4, "old", ""));
    sheet("visible", HEADER + row(4, "<c/>", number(47932), text("a_x005F_x0041_")));
    parts.put("xl/media/logo.png", "\u0089PNG");

    assertThat(read().cells()).containsExactly(List.of("47932", "a_x0041_", ""));
  }

  @Test
  void twoSuchSheetsAreAmbiguous() throws IOException {
    sheet("visible", HEADER);
    sheet("visible", HEADER);

    assertThat(read().onlyFault()).contains("'Sheet 0' and 'Sheet 1' both");
  }

  @Test
  void aChartsTextIsNotTakenForACell() throws IOException {
    sheet("visible", HEADER + row(4, "<c/>", text("ann"), "<c t='s'><v>0</v></c>"));
    parts.put("xl/charts/chart1.xml", "<c:chart xmlns:c='c'><c:v>Wards</c:v></c:chart>");

    assertThat(read().cells()).containsExactly(List.of("ann", "user", ""));
  }

  @Test
  void aLongListOfFormulasIsNotTakenForARow() throws IOException {
    sheet("visible", HEADER + member(4, "ann", ""));
    parts.put("xl/calcChain.xml", "<calcChain>" + "<c r='A1'/>".repeat(20_000) + "</calcChain>");

    assertThat(read().cells()).hasSize(1);
  }

  @Test
  void datesMayBeStoredAsIsoText() throws IOException {
    sheet(
        "visible",
        HEADER
            + member(4, "zoë &amp; co", "<c s='1' t='d'><v>2031-03-25</v></c>")
            + member(5, "LIZ", "<c t='d'><v>2031-03-25T17:00:00.000Z</v></c>"));

    assertThat(read().cells())
        .containsExactly(
            List.of("zoë & co", "nurse", "2031-03-25"),
            List.of("LIZ", "nurse", "2031-03-25T17:00:00.000"));
  }

  @Test
  void theStrictFormatIsNamed() throws IOException {
    parts.put(
        "xl/strict.xml",
        "<workbook xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'><sheets/></workbook>");

    assertThat(read().onlyFault()).contains("Strict Open XML Spreadsheet\" is not supported");
  }

  static Stream<Arguments> bombs() {
    return Stream.of(
        Arguments.of("a far column", "<c r='ZZZZZZ4'/>", "too large"),
        Arguments.of("many cells", "<c/>".repeat(20_000), "too large"),
        Arguments.of("deep elements", "<a>".repeat(100) + "</a>".repeat(100), "too large"),
        Arguments.of("much text", text("x".repeat(17 << 20)), "too large"),
        Arguments.of("a long attribute", "<c s='" + "0".repeat(2 << 20) + "'/>", "too large"),
        Arguments.of("a far string", "<c t='s'><v>2000000000</v></c>", "damaged"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("bombs")
  void aSmallFileCannotFillTheMemory(String kind, String cells, String cause) throws IOException {
    sheet("visible", HEADER + row(4, cells));

    assertThat(read().onlyFault()).as(kind).contains(cause);
  }

  @Test
  void whatUnpacksToTooMuchIsRefused() throws IOException {
    sheet("visible", HEADER);
    String padding = "<a>" + ("<b c='" + "0".repeat(1000) + "'/>").repeat(10_000) + "</a>";
    IntStream.range(0, 14).forEach(i -> parts.put("padding" + i, padding));

    assertThat(read().onlyFault()).contains("too large");
  }

  @Test
  void entitiesAreNeverExpanded(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "hidden");
    sheet("visible", HEADER + member(4, "&inner;&outer;", ""));
    String type =
        "<!DOCTYPE worksheet [<!ENTITY inner 'x'><!ENTITY outer SYSTEM '" + secret.toUri() + "'>]>";
    parts.replaceAll((_, sheet) -> type + sheet);

    Reading reading = read();

    assertThat(reading.rows()).isEmpty();
    assertThat(reading.onlyFault()).contains("damaged");
  }

  @Test
  void otherFormatsAreNamed() throws IOException {
    sheet("visible", HEADER);

    assertThat(Reading.of(Arrays.copyOf(zip(), 200)).onlyFault()).contains("damaged");
    assertThat(Reading.of(HexFormat.of().parseHex("d0cf11e0a1b11ae100")).onlyFault())
        .contains(".xls", "password");
  }
}
