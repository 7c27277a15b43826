package org.roleseal.ejb.authority.imports.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Some programs store a date as 2031-03-25, in a cell of the type "d", which the reading library
 * does not know. This copies a workbook with such cells as text.
 */
final class IsoDates {
  private static final QName TYPE = new QName("t");

  private final XMLEventFactory events = XMLEventFactory.newDefaultFactory();
  private boolean inDate;

  private IsoDates() {}

  static byte[] asText(byte[] file, Set<String> parts) throws IOException, XMLStreamException {
    if (parts.isEmpty()) {
      return file;
    }
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (ZipFile from = ZipFile.builder().setByteArray(file).get();
        ZipArchiveOutputStream to = new ZipArchiveOutputStream(copy)) {
      for (ZipArchiveEntry part : Collections.list(from.getEntries())) {
        if (parts.contains(part.getName())) {
          to.putArchiveEntry(new ZipArchiveEntry(part.getName()));
          new IsoDates().copy(from.getInputStream(part), to);
          to.closeArchiveEntry();
        } else {
          to.addRawArchiveEntry(part, from.getRawInputStream(part));
        }
      }
    }
    return copy.toByteArray();
  }

  private void copy(InputStream from, OutputStream to) throws XMLStreamException {
    XMLEventReader in = WorkbookLimits.parsers().createXMLEventReader(from);
    // Through a writer, since the JDK would hand the zip one byte at a time.
    XMLEventWriter out =
        XMLOutputFactory.newDefaultFactory()
            .createXMLEventWriter(new BufferedWriter(new OutputStreamWriter(to, UTF_8)));
    while (in.hasNext()) {
      XMLEvent event = in.nextEvent();
      if (!event.isStartDocument()) {
        out.add(convert(event));
      }
    }
    out.flush();
  }

  private XMLEvent convert(XMLEvent event) {
    if (event.isStartElement() && event.asStartElement().getName().getLocalPart().equals("c")) {
      StartElement cell = event.asStartElement();
      Attribute type = cell.getAttributeByName(TYPE);
      inDate = type != null && type.getValue().equals("d");
      return inDate ? asText(cell) : cell;
    } else if (inDate && event.isCharacters()) {
      // A sheet shows the day and time as they are written, whatever zone follows them.
      return events.createCharacters(event.asCharacters().getData().replaceFirst("Z$", ""));
    }
    return event;
  }

  private StartElement asText(StartElement cell) {
    List<Attribute> attributes = new ArrayList<>();
    cell.getAttributes()
        .forEachRemaining(
            one ->
                attributes.add(
                    one.getName().equals(TYPE) ? events.createAttribute(TYPE, "str") : one));
    return events.createStartElement(cell.getName(), attributes.iterator(), cell.getNamespaces());
  }
}
