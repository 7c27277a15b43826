package org.roleseal.ejb.authority.imports.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Refuses a small workbook that would take much memory or time to read. The reading library sets no
 * limits, and allocates whatever a cell's address or a string's index asks for. So every part is
 * looked through first, with the zip and XML parsers that the library uses.
 */
final class WorkbookLimits {
  private static final int MAX_PARTS = 1_000;
  private static final long MAX_UNPACKED = 128 << 20;
  private static final int MAX_TOKEN_LENGTH = 1 << 20;
  private static final int MAX_TEXT = 16 << 20;
  private static final int MAX_DEPTH = 64;
  private static final int MAX_STRINGS = 500_000;
  private static final int MAX_KEPT = 150_000;
  private static final int MAX_COLUMNS = 16_384;
  private static final int MAX_ARRAY_FORMULAS = 100;

  /** Elements that are kept in memory, each by far larger than its XML. */
  private static final Set<String> KEPT =
      Set.of("sheet", "Relationship", "mergeCell", "xf", "numFmt");

  private static final Pattern ADDRESS = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

  private long unpacked;
  private long tokenStart;
  private int text;
  private int strings;
  private int highestString = -1;
  private int arrayFormulas;
  private int kept;

  // Of the part that is being read. A chart, too, has elements called c and v.
  private boolean isSheet;
  private int cellsInRow;
  private boolean indexesString;

  private WorkbookLimits() {}

  /**
   * Looks through every part, and throws if one is beyond a limit.
   *
   * @param observer is shown each event of each part, with the part's name
   */
  static void check(byte[] file, BiConsumer<String, XMLStreamReader> observer) throws IOException {
    WorkbookLimits limits = new WorkbookLimits();
    try (ZipFile zip = ZipFile.builder().setByteArray(file).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      require(parts.size() <= MAX_PARTS);
      for (ZipArchiveEntry part : parts) {
        try (InputStream content = limits.new Metered(zip.getInputStream(part))) {
          limits.scan(content, xml -> observer.accept(part.getName(), xml));
        }
      }
    }
    if (limits.highestString >= limits.strings) {
      throw new IOException("A cell refers to a string that the workbook does not have.");
    }
  }

  static Unreadable exceeded() {
    return new Unreadable(
        "The workbook is too large or too intricate once unpacked: save the one sheet as CSV.");
  }

  static XMLInputFactory parsers() {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }

  private void scan(InputStream part, Consumer<XMLStreamReader> observer) {
    isSheet = false;
    indexesString = false;
    cellsInRow = 0;
    try {
      XMLStreamReader xml = parsers().createXMLStreamReader(part);
      for (int depth = 0; xml.hasNext(); tokenStart = unpacked) {
        int event = xml.next();
        observer.accept(xml);
        switch (event) {
          case XMLStreamConstants.START_ELEMENT -> depth += enter(xml);
          case XMLStreamConstants.END_ELEMENT -> {
            depth--;
            indexesString &= !xml.getLocalName().equals("c");
          }
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
              text += xml.getTextLength();
          default -> {}
        }
        require(depth <= MAX_DEPTH && text <= MAX_TEXT);
      }
    } catch (XMLStreamException notXml) {
      // A picture, say. The library cannot get further into this part either.
      tokenStart = unpacked;
    }
  }

  /** Returns by how much the reader is now deeper. */
  private int enter(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "si" -> require(++strings <= MAX_STRINGS);
      case "sheetData" -> isSheet = true;
      case "row" -> cellsInRow = 0;
      case "f" ->
          require(
              !"array".equals(xml.getAttributeValue(null, "t"))
                  || ++arrayFormulas <= MAX_ARRAY_FORMULAS);
      case "c" -> {
        if (isSheet) {
          enterCell(xml);
        }
      }
      case "v" -> {
        if (indexesString) {
          highestString = Math.max(highestString, index(xml));
          return 0;
        }
      }
      default -> require(!KEPT.contains(xml.getLocalName()) || ++kept <= MAX_KEPT);
    }
    return 1;
  }

  private void enterCell(XMLStreamReader xml) {
    String address = xml.getAttributeValue(null, "r");
    require(++cellsInRow <= MAX_COLUMNS && (address == null || ADDRESS.matcher(address).matches()));
    indexesString = "s".equals(xml.getAttributeValue(null, "t"));
  }

  private static int index(XMLStreamReader xml) {
    try {
      String digits = xml.getElementText();
      return digits.isEmpty() ? -1 : Integer.parseInt(digits);
    } catch (XMLStreamException e) {
      throw new IllegalArgumentException("A string's index is not plain text.", e);
    }
  }

  private static void require(boolean withinLimit) {
    if (!withinLimit) {
      throw exceeded();
    }
  }

  /** Counts what really comes out of the zip, whatever sizes it states. */
  private final class Metered extends FilterInputStream {
    Metered(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      unpacked += Math.max(count, 0);
      require(unpacked <= MAX_UNPACKED && unpacked - tokenStart <= MAX_TOKEN_LENGTH);
      return count;
    }
  }
}
