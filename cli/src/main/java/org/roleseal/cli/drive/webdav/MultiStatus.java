package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Xml.element;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** An answer about the properties of entries, which is sent as it is made. */
final class MultiStatus {
  static final String FOUND = "200 OK";
  static final String FORBIDDEN = "403 Forbidden";
  static final String MISSING = "404 Not Found";
  static final String HELD_BACK = "424 Failed Dependency";

  /** Properties, each as its XML, that have one status. */
  record Group(String status, List<String> properties) {}

  private final Writer out;

  MultiStatus(Request request) throws IOException {
    out = request.beginText(Request.MULTI_STATUS, Xml.TYPE);
    out.write(Xml.opening("multistatus"));
  }

  void add(Resource entry, Group... groups) throws IOException {
    StringBuilder response = new StringBuilder(element("href", entry.href()));
    for (Group group : groups) {
      if (!group.properties().isEmpty()) {
        String properties = element("prop", String.join("", group.properties()));
        String status = element("status", "HTTP/1.1 " + group.status());
        response.append(element("propstat", properties + status));
      }
    }
    out.write(element("response", response.toString()) + "\n");
  }

  void finish() throws IOException {
    out.write("</D:multistatus>\n");
    out.flush();
  }
}
