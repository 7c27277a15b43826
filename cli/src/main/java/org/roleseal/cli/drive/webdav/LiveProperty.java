package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Xml.element;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;

/** The properties that follow from an entry itself, and that no caller sets. */
enum LiveProperty {
  TYPE("resourcetype"),
  NAME("displayname"),
  CREATED("creationdate"),
  MODIFIED("getlastmodified"),
  LENGTH("getcontentlength"),
  CONTENT_TYPE("getcontenttype"),
  ETAG("getetag"),
  KINDS_OF_LOCK("supportedlock"),
  LOCKS("lockdiscovery"),
  ROOM_LEFT("quota-available-bytes"),
  ROOM_USED("quota-used-bytes");

  private final String name;

  LiveProperty(String name) {
    this.name = name;
  }

  static Optional<LiveProperty> named(QName wanted) {
    return Stream.of(values()).filter(one -> one.qualifiedName().equals(wanted)).findAny();
  }

  /** Those of a request for all. The quota is given only when it is named, as RFC 4331 says. */
  static List<LiveProperty> usual(Resource entry) {
    return Stream.of(values())
        .filter(one -> one.appliesTo(entry) && one != ROOM_LEFT && one != ROOM_USED)
        .toList();
  }

  QName qualifiedName() {
    return Xml.dav(name);
  }

  boolean appliesTo(Resource entry) {
    return switch (this) {
      case LENGTH, CONTENT_TYPE, ETAG -> !entry.isFolder();
      case ROOM_LEFT, ROOM_USED -> entry.isFolder();
      default -> true;
    };
  }

  String xml(Resource entry, Share share) throws IOException {
    String value =
        switch (this) {
          case TYPE -> entry.isFolder() ? element("collection", "") : "";
          case NAME -> Xml.escape(entry.location().name());
          case CREATED ->
              "" + entry.attributes().creationTime().toInstant().truncatedTo(ChronoUnit.SECONDS);
          case MODIFIED -> Resource.HTTP_DATE.format(entry.modified());
          case LENGTH -> "" + entry.attributes().size();
          case CONTENT_TYPE -> Resource.CONTENT_TYPE;
          case ETAG -> entry.etag();
          case KINDS_OF_LOCK -> share.isReadOnly() ? "" : kindsOfLock();
          case LOCKS -> locksOn(entry, share.locks());
          case ROOM_LEFT -> "" + Files.getFileStore(entry.path()).getUsableSpace();
          case ROOM_USED -> "" + used(Files.getFileStore(entry.path()));
        };
    return element(name, value);
  }

  private static String kindsOfLock() {
    return element("lockentry", Lock.kind(false)) + element("lockentry", Lock.kind(true));
  }

  private static String locksOn(Resource entry, Locks locks) {
    return locks.on(entry.location()).stream()
        .map(lock -> lock.xml(locks.now()))
        .collect(Collectors.joining());
  }

  private static long used(FileStore store) throws IOException {
    return store.getTotalSpace() - store.getUnallocatedSpace();
  }
}
