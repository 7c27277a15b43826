package org.roleseal.ejb.authority.imports.table;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.roleseal.crypto.naming.Names;

/** Reads the one visible sheet of an .xlsx workbook that has the header. */
final class WorkbookReader {
  private static final int MAX_SHEETS = 100;
  private static final int SIGNATURE_LENGTH = 8;

  private WorkbookReader() {}

  static boolean recognises(byte[] file) {
    byte[] start = Arrays.copyOf(file, SIGNATURE_LENGTH);
    return ReadableWorkbook.isOOXMLZipHeader(start) || ReadableWorkbook.isOLE2Header(start);
  }

  static Table read(byte[] file, List<Column> wanted, Faults faults) {
    if (ReadableWorkbook.isOLE2Header(Arrays.copyOf(file, SIGNATURE_LENGTH))) {
      throw new Unreadable(
          "The file is an old .xls workbook or has a password: save it as .xlsx or CSV, without a"
              + " password.");
    }
    try {
      WorkbookSurvey survey = new WorkbookSurvey();
      WorkbookLimits.check(file, survey::see);
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(
              new ByteArrayInputStream(IsoDates.asText(file, survey.partsWithIsoDates())),
              new ReadingOptions(survey.hasStyles(), false))) {
        return read(sheetWithHeader(workbook, wanted), survey, wanted, faults);
      }
    } catch (Unreadable e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // The library reports damage by whichever exception it runs into.
      throw new Unreadable(
          "The file is damaged, or is no Excel workbook: save it again as \"Excel Workbook\" or as"
              + " CSV.");
    }
  }

  private static Sheet sheetWithHeader(ReadableWorkbook workbook, List<Column> wanted)
      throws IOException {
    if (workbook.getSheets().count() > MAX_SHEETS) {
      throw WorkbookLimits.exceeded();
    }
    List<Sheet> found = new ArrayList<>();
    for (Sheet sheet :
        workbook
            .getSheets()
            .filter(one -> one.getVisibility() == SheetVisibility.VISIBLE)
            .toList()) {
      try (Stream<Row> rows = sheet.openStream()) {
        if (rows.limit(TableBuilder.HEADER_LINES)
            .anyMatch(row -> TableBuilder.isHeader(SheetRow.texts(row), wanted))) {
          found.add(sheet);
        }
      }
    }
    if (found.size() > 1) {
      throw new Unreadable(
          "The sheets %s and %s both have the header: hide or remove all but one."
              .formatted(Names.quote(found.get(0).getName()), Names.quote(found.get(1).getName())));
    }
    return found.stream().findAny().orElseThrow(() -> TableBuilder.noHeader(wanted));
  }

  private static Table read(Sheet sheet, WorkbookSurvey survey, List<Column> wanted, Faults faults)
      throws IOException {
    MergedCells merged = new MergedCells(survey.mergesOf(sheet));
    TableBuilder table = null;
    int line = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); ) {
        Row row = rows.next();
        // The library counts from 0 where a row does not state its number.
        line = Math.max(line + 1, row.getRowNum());
        if (table != null) {
          merged.moveTo(line, row);
          table.add(line, new SheetRow(row, merged, survey.isUncalculated()));
        } else if (TableBuilder.isHeader(SheetRow.texts(row), wanted)) {
          table = new TableBuilder(line, SheetRow.texts(row), wanted, faults);
        }
      }
    }
    return requireNonNull(table).build();
  }
}
