package org.roleseal.ejb.authority.imports.table;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads separated values. The header's own line shows which separator the file uses. */
final class CsvReader {
  private static final Pattern LINE = Pattern.compile("([^\r\n]*)(?:\r\n?|\n|\\z)");
  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\\s*\"?sep=([^\"]).*");
  private static final String USUAL_SEPARATORS = ",;\t";
  private static final int MAX_ROW_LENGTH = 256 << 10;

  private CsvReader() {}

  static Table read(String text, List<Column> wanted, Faults faults) {
    if (text.isBlank()) {
      throw new Unreadable("The file is empty: save it again.");
    }
    String separators = USUAL_SEPARATORS;
    Matcher lines = LINE.matcher(text);
    // Lines are tried one by one, so that a stray quote in a title does no harm.
    for (int line = 1; line <= TableBuilder.HEADER_LINES && lines.find(); line++) {
      Matcher declared = SEPARATOR_LINE.matcher(lines.group(1));
      if (line == 1 && declared.matches()) {
        separators = declared.group(1) + separators;
      }
      for (int i = 0; i < separators.length(); i++) {
        char separator = separators.charAt(i);
        List<String> header = firstRow(new Source(text, lines.start()), separator);
        if (TableBuilder.isHeader(header, wanted)) {
          TableBuilder table = new TableBuilder(line, header, wanted, faults);
          readRows(new Source(text, lines.start()), separator, line, table);
          return table.build();
        }
      }
    }
    throw text.indexOf('\0') < 0
        ? TableBuilder.noHeader(wanted)
        : new Unreadable("The file has zero bytes in it, as UTF-16 has: " + TextDecoder.ADVICE);
  }

  private static List<String> firstRow(Source source, char separator) {
    try (CSVParser parser = format(separator).parse(source)) {
      return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
    } catch (IOException | UncheckedIOException notARow) {
      return List.of();
    }
  }

  private static void readRows(Source source, char separator, int headerLine, TableBuilder table) {
    int line = headerLine;
    try (CSVParser parser = format(separator).parse(source)) {
      int width = 0;
      for (CSVRecord row : parser) {
        if (line == headerLine) {
          width = row.size();
        } else {
          add(line, row, width, table);
        }
        line = headerLine + (int) parser.getCurrentLineNumber();
        source.nextRow();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Unreadable(
          line,
          source.isExhausted()
              ? "The row is too long: look for a quote that is not closed."
              : "A quoted cell does not end where it should: close its quote, and double any quote"
                  + " inside it.");
    }
  }

  private static void add(int line, CSVRecord row, int width, TableBuilder table) {
    String only = row.size() == 1 ? row.get(0).strip() : "";
    if (row.stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
      table.refuse(
          line,
          "The row has more cells than the header: put quotes around a cell that holds the"
              + " separator.");
    } else if (only.chars().anyMatch(c -> USUAL_SEPARATORS.indexOf(c) >= 0)) {
      table.refuse(line, "The row is a single cell: separate its cells as the header does.");
    } else if (!only.equals("```") && !only.equals("\u001a")) {
      // Those two end a list that was copied from Markdown, or written by DOS.
      table.add(line, new TextRow(row));
    }
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private record TextRow(CSVRecord cells) implements RawRow {
    @Override
    public IntStream filled() {
      return IntStream.range(0, cells.size()).filter(place -> !Cells.tidy(text(place)).isEmpty());
    }

    @Override
    public String text(int place) {
      return place < cells.size() ? cells.get(place) : "";
    }
  }

  /** The text from some place on, which fails rather than let one row fill the memory. */
  private static final class Source extends StringReader {
    private int taken;

    Source(String text, int start) {
      super(text);
      try {
        skip(start);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    void nextRow() {
      taken = 0;
    }

    boolean isExhausted() {
      return taken > MAX_ROW_LENGTH;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      taken += length;
      if (isExhausted()) {
        throw new IOException("The row is too long.");
      }
      return super.read(into, offset, length);
    }
  }
}
