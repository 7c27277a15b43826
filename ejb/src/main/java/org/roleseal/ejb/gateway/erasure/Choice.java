package org.roleseal.ejb.gateway.erasure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.persistence.gateway.TraceRecords;

/** What a selection comes to. It is filled by one thread, and then only read. */
final class Choice {
  /** What is to be erased whole, by id. */
  final Map<String, Trace> whole = new LinkedHashMap<>();

  /** The files that had one of the names, and that stay under another or in another place. */
  final Map<String, Trace> staying = new LinkedHashMap<>();

  /** The ids of the files that are taken only as an earlier place of another. */
  final Set<String> earlier = new HashSet<>();

  final List<RoleStanza> detached = new ArrayList<>();

  /** The names that were given for own files and folders. */
  final Set<String> fileNames = new HashSet<>();

  final Set<String> folderNames = new HashSet<>();

  /** Those of them that no file ever had. */
  final Set<String> onlyTyped = new TreeSet<>();

  /** Takes a file whole, unless it has gone on to another place. */
  void add(Trace trace) {
    (trace.movedTo() == null ? whole : staying).put(trace.id(), trace);
  }

  boolean isNamed(String name) {
    return fileNames.contains(name)
        || folderNames.stream().anyMatch(folder -> name.startsWith(folder + "/"));
  }

  Stream<Trace> all() {
    return Stream.concat(whole.values().stream(), staying.values().stream());
  }

  /** Those under whose locks the own and the detached files change. */
  Set<String> userIds() {
    return Stream.concat(
            all().filter(trace -> trace.entry() == null).map(Trace::ownerId),
            detached.stream().map(stanza -> stanza.writer().userId()))
        .collect(Collectors.toSet());
  }

  Set<String> spaceIds() {
    return all().flatMap(trace -> Stream.ofNullable(trace.spaceId())).collect(Collectors.toSet());
  }

  /** Every name of an own file that is to go. */
  Set<String> erasedNames() {
    Set<String> names = new HashSet<>(fileNames);
    whole.values().forEach(trace -> names.addAll(trace.names()));
    staying
        .values()
        .forEach(trace -> trace.names().stream().filter(this::isNamed).forEach(names::add));
    return names;
  }

  List<String> headers() {
    return Stream.concat(
            whole.values().stream()
                .flatMap(trace -> trace.headers().stream())
                .map(TraceRecords.StoredHeader::capsuleId),
            detached.stream().map(stanza -> stanza.capsuleId().hex()))
        .sorted()
        .distinct()
        .toList();
  }

  List<Erasure.ErasedItem> items() {
    List<Erasure.ErasedItem> items = new ArrayList<>();
    for (Trace trace : all().sorted(Comparator.comparing(Trace::id)).toList()) {
      boolean folder = trace.entry() != null && trace.entry().isFolder();
      Erasure.ItemKind kind = folder ? Erasure.ItemKind.FOLDER : Erasure.ItemKind.FILE;
      items.add(
          new Erasure.ErasedItem(
              whole.containsKey(trace.id()) ? kind : Erasure.ItemKind.FORMER_NAMES,
              trace.id(),
              trace.spaceId()));
    }
    headers().forEach(id -> items.add(new Erasure.ErasedItem(Erasure.ItemKind.HEADERS, id, null)));
    return items;
  }

  /** It changes with any new file, version, header or owner. */
  Bytes digest() {
    return Label.ERASURE_PREVIEW.hash(
        new Encoder()
            .list(items(), (out, item) -> out.text(item.kind().name()).text(item.id()))
            .list(all().map(Trace::ownerId).distinct().sorted().toList(), Encoder::text)
            .finish());
  }
}
