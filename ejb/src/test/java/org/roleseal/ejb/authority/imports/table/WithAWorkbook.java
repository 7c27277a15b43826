package org.roleseal.ejb.authority.imports.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds a workbook part by part. Its header has user, role and until in B3 to D3. */
abstract class WithAWorkbook {
  static final String HEADER = row(3, "<c r='B3' t='s'><v>0</v></c>", text("Role"), text("until"));
  private static final String TYPES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  final Map<String, String> parts = new LinkedHashMap<>();
  private final StringBuilder sheets = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  boolean from1904;

  void sheet(String state, String rows, String... merged) {
    String merges =
        Stream.of(merged)
            .map(range -> "<mergeCell ref='" + range + "'/>")
            .collect(Collectors.joining("", "<mergeCells>", "</mergeCells>"));
    int id = parts.size();
    sheets.append("<sheet name='Sheet %d' state='%s' r:id='r%d'/>".formatted(id, state, id));
    links.append("<Relationship Id='r%d' Target='s%d.xml'/>".formatted(id, id));
    parts.put(
        "xl/s" + id + ".xml",
        "<worksheet><sheetData>" + rows + "</sheetData>" + merges + "</worksheet>");
  }

  Reading read() throws IOException {
    return Reading.of(zip());
  }

  byte[] zip() throws IOException {
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/strings.xml' ContentType='"
            + TYPES
            + "sharedStrings+xml'/><Override PartName='/xl/styles.xml' ContentType='"
            + TYPES
            + "styles+xml'/></Types>");
    // Style 1 is a built-in date, 2 a date of the workbook's own, and 3 a sum of money.
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy-mm-dd'/>\
        <numFmt numFmtId='165' formatCode='[Red]0 "a day"'/></numFmts><cellXfs><xf numFmtId='0'/>\
        <xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>
        """);
    parts.put("xl/strings.xml", "<sst><si><r><t>us</t></r><r><t>er</t></r></si></sst>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
            .formatted(from1904, sheets));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(file)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file.toByteArray();
  }

  static String member(int line, String user, String until) {
    return row(line, "<c/>", text(user), text("nurse"), until);
  }

  static String row(int line, String... cells) {
    return "<row r='" + line + "'>" + String.join("", cells) + "</row>";
  }

  static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  static String number(double value) {
    return "<c><v>" + value + "</v></c>";
  }
}
