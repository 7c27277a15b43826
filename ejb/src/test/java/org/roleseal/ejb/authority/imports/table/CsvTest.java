package org.roleseal.ejb.authority.imports.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  private static final String CLEAN = "user,role,until\nzoë,Größe – groß,2031-03-25\nbob,nurse,\n";

  static Stream<Named<byte[]>> savedOtherwise() {
    return Stream.of(
        saved("clean", CLEAN),
        saved("a byte-order mark", "\ufeff" + CLEAN),
        named("UTF-16LE", bytes("\ufeff" + CLEAN, "UTF-16LE")),
        named("UTF-16BE", bytes("\ufeff" + CLEAN, "UTF-16BE")),
        named(
            "Excel's Unicode Text",
            bytes("\ufeff" + CLEAN.replace(',', '\t').replace("\n", "\r\n"), "UTF-16LE")),
        saved("decomposed accents", Normalizer.normalize(CLEAN, Normalizer.Form.NFD)),
        saved("semicolons", CLEAN.replace(',', ';')),
        saved("a declared separator", "sep=|\r\n" + CLEAN.replace(',', '|')),
        saved("CR", CLEAN.replace('\n', '\r')),
        saved("no last line end", CLEAN.strip()),
        saved("a title", "\"Ward 5; role, user\n,,\n\n" + CLEAN),
        saved("empty rows", CLEAN.replace("\n", "\n\n  \n,,\n")),
        saved("spaces", CLEAN.replace(",", " ,\u00a0").replace(" – ", "\u00a0– ")),
        saved(
            "quotes",
            "\"user\", \"role\",\"until\"\n\"zoë\" , \"Größe – groß\",2031-03-25\nbob,nurse,\"\""),
        saved(
            "other columns",
            """
            Until,"Note
            for HR", ROLE ,User,
            2031-03-25,"a,b",Größe – groß,zoë,
            ,#N/A,nurse,bob,
            """),
        saved("a short row", CLEAN.replace("nurse,", "nurse")),
        saved("the header again", CLEAN.replace("bob", "User,Role,Until\nbob")),
        saved("a code fence", "```csv\n" + CLEAN + "```\n"));
  }

  @ParameterizedTest
  @MethodSource("savedOtherwise")
  void howAFileWasSavedMakesNoDifference(byte[] file) {
    assertThat(Reading.of(file).cells())
        .containsExactly(List.of("zoë", "Größe – groß", "2031-03-25"), List.of("bob", "nurse", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void linesAreCountedAsAnEditorDoes(String end) {
    String text =
        "sep=,\nTitle\n\nuser,role,note\na,b,\"two\nlines\"\n\nc,d\ne,f".replace("\n", end);

    assertThat(Reading.of(text).rows()).extracting(Row::line).containsExactly(5, 8, 9);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1250,Pielęgniarka",
    "windows-1251,Медсестра",
    "windows-1252,Qualität",
    "windows-1254,Hemşire",
    "GBK,护士长",
    "Shift_JIS,ナース",
    "EUC-KR,간호사",
    "x-MacRoman,Qualität"
  })
  void anotherCodePageIsRefusedRatherThanGarbled(String charset, String role) {
    assertThat(Reading.of(bytes("user,role\na,b\nc," + role, charset)).onlyFault())
        .startsWith("3: ")
        .contains("not UTF-8", "--encoding", "windows-1252", "CSV UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1250,Pielęgniarka", "windows-1251,Медсестра", "windows-1254,Hemşire", "GBK,护士长",
    "Shift_JIS,ナース", "EUC-KR,간호사", "x-MacRoman,Qualität", "IBM850,Qualität",
    "windows-1252,Größe – groß", "UTF-16LE,Qualität", "UTF-16BE,Qualität"
  })
  void anotherCodePageIsReadOnceItIsNamed(String charset, String role) {
    byte[] file = bytes("user,role\nc," + role, charset);

    assertThat(Reading.of(file, Charset.forName(charset)).cells())
        .containsExactly(List.of("c", role));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16WithoutAMarkIsRefusedWithItsCause(String charset) {
    assertThat(Reading.of(bytes("user,role\na,b", charset)).onlyFault())
        .contains("UTF-16", "--encoding");
  }

  @Test
  void aByteOrderMarkOverridesTheNamedEncoding() {
    byte[] file = bytes("\ufeffuser,role\nzoë,a", "UTF-8");

    assertThat(Reading.of(file, Charset.forName("windows-1251")).cells())
        .containsExactly(List.of("zoë", "a"));
  }

  @Test
  void aByteThatTheNamedEncodingLacksIsRefused() {
    byte[] file = bytes("user,role\na,b\nzoë,a", "windows-1252");

    assertThat(Reading.of(file, StandardCharsets.UTF_8).onlyFault())
        .startsWith("3: A character here is not UTF-8");
  }

  @Test
  void aStrayByteDoesNotTurnUtf8IntoWindows1252() {
    byte[] file = bytes("user,role\nzoë,a\nb,?", "UTF-8");
    file[file.length - 1] = (byte) 0xe9;

    assertThat(Reading.of(file).onlyFault()).startsWith("3: A character here is not UTF-8");
  }

  @Test
  void theOtherColumnsThatHoldSomethingAreNamed() {
    Reading dated = Reading.of(",user,Hired,role,until,Note\n0,a,2020-01-31,b,2031-03-25,\n");
    Reading numbered = Reading.of("user,role,Staff no\na,b,20200131\nc,d,20200132");

    assertThat(dated.cells()).containsExactly(List.of("a", "b", "2031-03-25"));
    assertThat(dated.ignored()).containsExactly("column A", "Hired");
    assertThat(numbered.cells()).hasSize(2);
    assertThat(numbered.ignored()).containsExactly("Staff no");
  }

  static Stream<Arguments> unsound() {
    return Stream.of(
        Arguments.of("", "null: The file is empty"),
        Arguments.of(
            "role,until\na,", "null: The file has no header with the columns 'user' and 'role'"),
        Arguments.of("user,role,Role\n", "1: Two columns are headed 'role'"),
        Arguments.of(
            "\nuser,role,Expiry date\n", "2: The column 'expiry date' would be passed over"),
        Arguments.of("user,role,untill\n", "1: The column 'untill' would be passed over"),
        Arguments.of(
            "user,role,Last day\na,b,\nc,d,2031-03-25", "1: The column 'Last day' holds dates"),
        Arguments.of(
            "Letzter Tag;user;role\n03.04.31;a;b", "1: The column 'Letzter Tag' holds dates"),
        Arguments.of("user,role,To\na,b,20310325", "1: The column 'To' holds dates"),
        Arguments.of(",user,role\n25 March 2031,a,b", "1: The column A holds dates"),
        Arguments.of(
            "user,role,until,\na,b,,2031-03-25", "2: Column D has a value under no heading"),
        Arguments.of(
            "user,role,until,Expires\na,b,,2031-03-25",
            "1: The column 'Expires' has values where 'until' is empty"),
        Arguments.of("user,role\na,#BEZUG!", "2: A cell holds the spreadsheet's error"),
        Arguments.of("user,role\na,Err:502", "2: A cell holds the spreadsheet's error"),
        Arguments.of("user,role,until\na,b,Mar 25, 2031", "2: The row has more cells"),
        Arguments.of("user,role\na;b", "2: The row is a single cell"),
        Arguments.of("user,role\na,b\nc,\"d\ne,f\n", "3: A quoted cell does not end"),
        Arguments.of("user,role\na,#REF!", "2: A cell holds the spreadsheet's error '#REF!'"),
        Arguments.of("user,role\na," + "b".repeat(4001), "2: A cell is longer"),
        Arguments.of("user,role\n" + ",".repeat(1 << 20), "2: The row is too long"),
        Arguments.of(
            "user,role\n" + "a,b\n".repeat(200_001), "200002: The file has more than 200000 rows"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("unsound")
  void aFaultHasItsLineAndCause(String text, String fault) {
    assertThat(Reading.of(text).onlyFault()).startsWith(fault);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "+49",
        "-x",
        "@home",
        "'=1",
        "''+",
        "'tis",
        "'",
        "007",
        "1e5",
        "3-4",
        "#N/A",
        "#1",
        "a,b",
        "a;b",
        "say \"hi\"",
        "no\u00a0break",
        "end\u00a0",
        "北京"
      })
  void whatIsWrittenReadsAsItWas(String name) {
    CsvWriter file = new CsvWriter(Reading.COLUMNS);
    file.add(name, name, "");

    assertThat(Reading.of(file.finish()).cells()).containsExactly(List.of(name, name, ""));
  }

  @Test
  void aSpreadsheetGetsTextAndKnowsItsEncoding() {
    CsvWriter file = new CsvWriter(Reading.COLUMNS);
    file.add("=a", "+b", "2031-03-25");
    file.add("-c", "@d", "");
    String ascii = "user,role,until\r\n'=a,'+b,2031-03-25\r\n'-c,'@d,\r\n";
    assertThat(file.finish()).asString(StandardCharsets.UTF_8).isEqualTo(ascii);

    file.add("zoë", "007", "");
    assertThat(file.finish())
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("\ufeff" + ascii + "zoë,'007,\r\n");
  }

  private static Named<byte[]> saved(String how, String text) {
    return named(how, bytes(text, "UTF-8"));
  }

  private static byte[] bytes(String text, String charset) {
    return text.getBytes(Charset.forName(charset));
  }
}
