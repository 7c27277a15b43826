package org.roleseal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.authority.imports.plan.MemberList;
import org.roleseal.ejb.authority.imports.table.Faults;

/** The properties of {@link CsvTarget}, for a workbook with one of its parts from the input. */
public final class WorkbookTarget {
  private record Part(String name, String xml) {}

  private static final List<Part> PARTS =
      List.of(
          new Part(
              "[Content_Types].xml",
              """
              <Types><Override PartName="/xl/workbook.xml" ContentType="%1$s.sheet.main+xml"/>\
              <Override PartName="/xl/strings.xml" ContentType="%1$s.sharedStrings+xml"/></Types>\
              """
                  .formatted("application/vnd.openxmlformats-officedocument.spreadsheetml")),
          new Part(
              "xl/workbook.xml",
              """
              <workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">\
              <workbookPr date1904="false"/>\
              <sheets><sheet name="staff" sheetId="1" state="visible" r:id="a"/></sheets></workbook>\
              """),
          new Part(
              "xl/_rels/workbook.xml.rels",
              "<Relationships><Relationship Id=\"a\" Target=\"sheet.xml\"/></Relationships>"),
          new Part(
              "xl/strings.xml",
              """
              <sst><si><t>user</t></si><si><r><t>ro</t></r><r><t>le</t></r></si>\
              <si><t>until</t></si><si><t>a_x000D_b</t></si></sst>\
              """),
          new Part(
              "xl/sheet.xml",
              """
              <worksheet><sheetData>\
              <row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c></row>\
              <row r="2"><c r="A2" t="s"><v>3</v></c><c r="B2"><v>1E2</v></c><c><v>47932.5</v></c></row>\
              <row><c t="inlineStr"><is><t>ann</t></is></c><c t="b"><v>1</v></c></row>\
              <row><c t="str"><f t="shared" si="0" ref="A4:B4">A2</f><v>x</v></c>\
              <c t="str"><f t="shared" si="0"/><v>y</v></c></row>\
              </sheetData></worksheet>\
              """));

  private WorkbookTarget() {}

  static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    PARTS.forEach(part -> seeds.add(Fixture.choosing(seeds.size(), Bytes.utf8(part.xml))));
    byte[] whole = workbook(seeds.getFirst());
    assertThat(MemberList.read(whole, null, ZoneOffset.UTC, new Faults()).orElseThrow().users())
        .containsExactlyInAnyOrder("a\nb", "ann", "x");
    seeds.add(Fixture.choosing(PARTS.size(), Bytes.of(whole)));
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    CsvTarget.fuzzerTestOneInput(workbook(input));
  }

  /** The choice after the last part is the zip itself. */
  private static byte[] workbook(byte[] input) throws IOException {
    int choice = Fixture.choice(input, PARTS.size() + 1);
    if (choice == PARTS.size()) {
      return Fixture.rest(input).toArray();
    }
    var file = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(file)) {
      for (int i = 0; i < PARTS.size(); i++) {
        var entry = new ZipEntry(PARTS.get(i).name);
        entry.setTime(Fixture.NOW.toEpochMilli());
        zip.putNextEntry(entry);
        zip.write((i == choice ? Fixture.rest(input) : Bytes.utf8(PARTS.get(i).xml)).toArray());
      }
    }
    return file.toByteArray();
  }
}
