package org.roleseal.cli.drive.webdav;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.UUID;
import org.roleseal.client.DriveAttributes;

/** A file or a folder, as it was when it was looked up. */
record Resource(Location location, Path path, BasicFileAttributes attributes) {
  /** Every file is served as bytes, so that none runs in a browser. */
  static final String CONTENT_TYPE = "application/octet-stream";

  /** Unlike the JDK's own, this writes the day with two digits, as HTTP demands. */
  static final DateTimeFormatter HTTP_DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.US)
          .withZone(ZoneOffset.UTC);

  boolean isFolder() {
    return attributes.isDirectory();
  }

  void checkWritable() throws IOException {
    path.getFileSystem().provider().checkAccess(path, AccessMode.WRITE);
  }

  String href() {
    return location.href(isFolder());
  }

  Instant modified() {
    return attributes.lastModifiedTime().toInstant().truncatedTo(ChronoUnit.SECONDS);
  }

  String etag() {
    String content =
        attributes instanceof DriveAttributes drive
            ? drive.tag()
            : attributes.fileKey() + " " + attributes.lastModifiedTime() + " " + attributes.size();
    return "\"" + UUID.nameUUIDFromBytes(content.getBytes(UTF_8)) + "\"";
  }
}
