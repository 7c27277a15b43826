package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.BAD_REQUEST;
import static org.roleseal.cli.drive.webdav.Rejection.TOO_LARGE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the XML of a request within limits, and writes that of an answer. */
final class Xml {
  static final String TYPE = "application/xml; charset=utf-8";
  static final String DAV = "DAV:";

  private static final int MOST_BYTES = 64 << 10;
  private static final int MOST_DEPTH = 50;

  private Xml() {}

  /** The request's body, which must be this element of WebDAV's or else be empty. */
  static Optional<Element> bodyOf(Request request, String name) throws IOException {
    byte[] body = request.body().readNBytes(MOST_BYTES + 1);
    if (body.length > MOST_BYTES) {
      throw new Rejection(TOO_LARGE, "A request may have at most 64 KiB of XML.");
    } else if (body.length == 0) {
      return Optional.empty();
    }
    Element top = parse(body);
    if (!nameOf(top).equals(dav(name))) {
      throw new Rejection(BAD_REQUEST, "The body must be a " + name + " element.");
    }
    return Optional.of(top);
  }

  static QName dav(String name) {
    return new QName(DAV, name);
  }

  static QName nameOf(Element element) {
    return new QName(element.getNamespaceURI(), element.getLocalName());
  }

  static List<Element> children(Element parent) {
    NodeList nodes = parent.getChildNodes();
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .toList();
  }

  static Optional<Element> child(Element parent, String name) {
    return children(parent).stream().filter(one -> nameOf(one).equals(dav(name))).findFirst();
  }

  /** The element as it was sent, with the namespaces that it needs. */
  static String copyOf(Element element) {
    try {
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.METHOD, "xml");
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      writer.transform(new DOMSource(element), new StreamResult(text));
      return text.toString();
    } catch (TransformerException e) {
      throw new Rejection(BAD_REQUEST, "An element in the body cannot be kept.");
    }
  }

  /** The start of a document whose top is this element of WebDAV's. */
  static String opening(String name) {
    return "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<D:" + name + " xmlns:D=\"DAV:\">";
  }

  /** An element of WebDAV's around what is XML already. */
  static String element(String name, String content) {
    return "<D:" + name + (content.isEmpty() ? "/>" : ">" + content + "</D:" + name + ">");
  }

  static String emptyElement(QName name) {
    return name.getNamespaceURI().equals(DAV)
        ? element(name.getLocalPart(), "")
        : "<" + name.getLocalPart() + " xmlns=\"" + escape(name.getNamespaceURI()) + "\"/>";
  }

  /** A character that XML cannot carry becomes U+FFFD. */
  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                default -> out.appendCodePoint(c < ' ' || c == 0xfffe || c == 0xffff ? 0xfffd : c);
              }
            });
    return out.toString();
  }

  private static Element parse(byte[] body) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      // With no DOCTYPE there is no entity to expand or to fetch.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", MOST_DEPTH);
      DocumentBuilder parser = factory.newDocumentBuilder();
      // The parser's own handler would print what it meets.
      parser.setErrorHandler(new DefaultHandler());
      return parser.parse(new ByteArrayInputStream(body)).getDocumentElement();
    } catch (SAXException | IOException e) {
      throw new Rejection(
          BAD_REQUEST, "The body must be well-formed XML, with no DOCTYPE and at most 50 levels.");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser cannot be made safe.", e);
    }
  }
}
