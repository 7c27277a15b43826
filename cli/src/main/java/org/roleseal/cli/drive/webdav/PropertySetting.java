package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.BAD_REQUEST;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.namespace.QName;
import org.w3c.dom.Element;

/** PROPPATCH. */
final class PropertySetting {
  /** Windows sets a file's time of change by this one. */
  private static final QName WINDOWS_TIME =
      new QName("urn:schemas-microsoft-com:", "Win32LastModifiedTime");

  private record Edit(boolean sets, Element property) {
    QName name() {
      return Xml.nameOf(property);
    }

    boolean isAllowed() {
      return LiveProperty.named(name()).isEmpty();
    }
  }

  private final Share share;

  PropertySetting(Share share) {
    this.share = share;
  }

  void set(Request request) throws IOException {
    List<Edit> edits = editsIn(request);
    var conditions = new Preconditions(share, request);
    List<String> refused = namesOf(edits, false);
    Resource entry;
    synchronized (share) {
      conditions.check();
      entry = share.get(request.location());
      share.locks().checkMayChange(entry.location(), conditions.tokens());
      entry.checkWritable();
      if (refused.isEmpty()) {
        apply(edits, entry);
      }
    }
    MultiStatus answer = new MultiStatus(request);
    answer.add(
        entry,
        new MultiStatus.Group(MultiStatus.FORBIDDEN, refused),
        new MultiStatus.Group(
            refused.isEmpty() ? MultiStatus.FOUND : MultiStatus.HELD_BACK, namesOf(edits, true)));
    answer.finish();
  }

  private void apply(List<Edit> edits, Resource entry) throws IOException {
    Map<QName, String> properties = new HashMap<>(share.properties().of(entry.location()));
    Optional<Instant> modified = Optional.empty();
    for (Edit edit : edits) {
      if (!edit.sets()) {
        properties.remove(edit.name());
      } else if (edit.name().equals(WINDOWS_TIME)) {
        modified = Preconditions.timeIn(edit.property().getTextContent());
      } else if (!edit.name().getNamespaceURI().equals(WINDOWS_TIME.getNamespaceURI())) {
        // Windows sets three more on each file that it writes, which would fill the memory.
        properties.put(edit.name(), Xml.copyOf(edit.property()));
      }
    }
    share.properties().replace(entry.location(), properties);
    if (modified.isPresent()) {
      Files.setLastModifiedTime(entry.path(), FileTime.from(modified.get()));
    }
  }

  private static List<Edit> editsIn(Request request) throws IOException {
    List<Edit> edits =
        Xml.bodyOf(request, "propertyupdate").map(Xml::children).orElse(List.of()).stream()
            .flatMap(step -> editsIn(step).stream())
            .toList();
    if (edits.isEmpty()) {
      throw new Rejection(BAD_REQUEST, "The request sets and removes no property.");
    }
    return edits;
  }

  private static List<Edit> editsIn(Element step) {
    boolean sets = Xml.nameOf(step).equals(Xml.dav("set"));
    if (!sets && !Xml.nameOf(step).equals(Xml.dav("remove"))) {
      return List.of();
    }
    return Xml.child(step, "prop").map(Xml::children).orElse(List.of()).stream()
        .map(property -> new Edit(sets, property))
        .toList();
  }

  private static List<String> namesOf(List<Edit> edits, boolean allowed) {
    return edits.stream()
        .filter(edit -> edit.isAllowed() == allowed)
        .map(edit -> Xml.emptyElement(edit.name()))
        .distinct()
        .toList();
  }
}
