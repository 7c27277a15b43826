package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.BAD_REQUEST;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.w3c.dom.Element;

/** PROPFIND, which is also how a folder is listed. It opens no file. */
final class PropertyFinding {
  /** Which properties are wanted. */
  private record Query(boolean all, boolean namesOnly, List<QName> named) {
    static Query of(Optional<Element> body) {
      if (body.isEmpty()) {
        return new Query(true, false, List.of());
      }
      Element top = body.get();
      boolean namesOnly = Xml.child(top, "propname").isPresent();
      boolean all = namesOnly || Xml.child(top, "allprop").isPresent();
      List<QName> named =
          Xml.child(top, all ? "include" : "prop").map(Xml::children).orElse(List.of()).stream()
              .map(Xml::nameOf)
              .toList();
      if (!all && named.isEmpty()) {
        throw new Rejection(BAD_REQUEST, "The propfind element asks for nothing.");
      }
      return new Query(all, namesOnly, named);
    }
  }

  private final Share share;

  PropertyFinding(Share share) {
    this.share = share;
  }

  void find(Request request) throws IOException {
    Query query = Query.of(Xml.bodyOf(request, "propfind"));
    int depth = request.depth();
    Resource entry = share.get(request.location());
    // These come before the status, so that a refusal or an outage gets its own.
    MultiStatus.Group[] own = describe(entry, query);
    List<Resource> children = below(entry, depth);
    MultiStatus answer = new MultiStatus(request);
    answer.add(entry, own);
    addAll(answer, children, query, depth - 1);
    answer.finish();
  }

  private void addAll(MultiStatus answer, List<Resource> entries, Query query, int depth)
      throws IOException {
    for (Resource entry : entries) {
      answer.add(entry, describe(entry, query));
      addAll(answer, below(entry, depth), query, depth - 1);
    }
  }

  private List<Resource> below(Resource entry, int depth) throws IOException {
    return depth > 0 && entry.isFolder() ? share.childrenOf(entry) : List.of();
  }

  private MultiStatus.Group[] describe(Resource entry, Query query) throws IOException {
    Map<QName, String> dead = share.properties().of(entry.location());
    List<String> found = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (QName name : namesFor(entry, query, dead)) {
      Optional<LiveProperty> live = LiveProperty.named(name).filter(one -> one.appliesTo(entry));
      if (query.namesOnly()) {
        found.add(Xml.emptyElement(name));
      } else if (live.isPresent()) {
        found.add(live.get().xml(entry, share));
      } else if (dead.containsKey(name)) {
        found.add(dead.get(name));
      } else {
        missing.add(Xml.emptyElement(name));
      }
    }
    return new MultiStatus.Group[] {
      new MultiStatus.Group(MultiStatus.FOUND, found),
      new MultiStatus.Group(MultiStatus.MISSING, missing)
    };
  }

  private static List<QName> namesFor(Resource entry, Query query, Map<QName, String> dead) {
    if (!query.all()) {
      return query.named();
    }
    Stream<QName> live = LiveProperty.usual(entry).stream().map(LiveProperty::qualifiedName);
    return Stream.of(live, dead.keySet().stream(), query.named().stream())
        .flatMap(names -> names)
        .distinct()
        .toList();
  }
}
