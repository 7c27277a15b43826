package org.roleseal.ejb.authority.imports.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;

/** Notes, from the XML of a workbook's parts, what the reading library does not tell. */
final class WorkbookSurvey {
  private static final String STRICT = "http://purl.oclc.org/ooxml/spreadsheetml/main";
  private static final String STYLES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml";
  private static final Set<String> TEXT_TYPES = Set.of("str", "s", "inlineStr");

  private record Link(String part, String id) {}

  private final Map<Link, String> targets = new HashMap<>();
  private final Map<String, List<CellRangeAddress>> merges = new HashMap<>();
  private final Set<String> withIsoDates = new HashSet<>();
  private String workbookPart = "";
  private boolean styled;
  private boolean uncalculated;

  private String cellType = "";
  private boolean inValue;
  private boolean awaitsValue;

  /** Takes each event of each part, in order. */
  void see(String part, XMLStreamReader xml) {
    switch (xml.getEventType()) {
      case XMLStreamConstants.START_ELEMENT -> enter(part, xml);
      case XMLStreamConstants.CHARACTERS -> awaitsValue &= !inValue;
      case XMLStreamConstants.END_ELEMENT -> leave(xml.getLocalName());
      default -> {}
    }
  }

  boolean hasStyles() {
    return styled;
  }

  /** Whether a program wrote formulas that no spreadsheet has worked out since. */
  boolean isUncalculated() {
    return uncalculated;
  }

  Set<String> partsWithIsoDates() {
    return withIsoDates;
  }

  List<CellRangeAddress> mergesOf(Sheet sheet) {
    String folder = workbookPart.substring(0, workbookPart.lastIndexOf('/') + 1);
    String links = folder + "_rels/" + workbookPart.substring(folder.length()) + ".rels";
    String target = Objects.requireNonNull(targets.get(new Link(key(links), sheet.getId())));
    return merges.getOrDefault(
        key(target.startsWith("/") ? target.substring(1) : folder + target), List.of());
  }

  private void enter(String part, XMLStreamReader xml) {
    inValue = xml.getLocalName().equals("v");
    switch (xml.getLocalName()) {
      case "Override" -> styled |= STYLES.equals(attribute(xml, "ContentType"));
      case "Relationship" ->
          targets.put(new Link(key(part), attribute(xml, "Id")), attribute(xml, "Target"));
      case "sheets" -> seeWorkbook(part, xml);
      case "mergeCell" ->
          merges
              .computeIfAbsent(key(part), _ -> new ArrayList<>())
              .add(CellRangeAddress.valueOf(attribute(xml, "ref")));
      case "c" -> {
        cellType = attribute(xml, "t");
        awaitsValue = false;
        if (cellType.equals("d")) {
          withIsoDates.add(part);
        }
      }
      // A formula that gives text may rightly give an empty one.
      case "f" -> awaitsValue = !TEXT_TYPES.contains(cellType);
      default -> {}
    }
  }

  private void leave(String element) {
    inValue = false;
    uncalculated |= awaitsValue && element.equals("c");
  }

  private void seeWorkbook(String part, XMLStreamReader xml) {
    if (STRICT.equals(xml.getNamespaceURI())) {
      throw new Unreadable(
          "A \"Strict Open XML Spreadsheet\" is not supported: save it as \"Excel Workbook\" or as"
              + " CSV.");
    }
    workbookPart = part;
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** The names of parts are the same in any letter case. */
  private static String key(String part) {
    return part.toLowerCase(Locale.ROOT);
  }
}
