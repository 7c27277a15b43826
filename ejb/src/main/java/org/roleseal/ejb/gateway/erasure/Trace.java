package org.roleseal.ejb.gateway.erasure;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.TraceRecords.StoredHeader;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * All that is left of one file or folder under one id.
 *
 * @param stored null if it has no versions, as it is a folder or was purged or moved
 * @param entry null for an own file
 * @param movedTo the id that it got in another place
 */
record Trace(
    String id,
    @Nullable FileEntity stored,
    @Nullable EntryEntity entry,
    List<StoredHeader> headers,
    long versions,
    @Nullable String movedTo) {
  @Nullable String spaceId() {
    return entry == null ? null : entry.spaceId();
  }

  /** Its space, its owner, or for one that is gone the owner of its latest version. */
  String ownerId() {
    if (entry != null) {
      return entry.spaceId();
    }
    return stored != null
        ? stored.ownerId()
        : Collections.max(headers, Comparator.comparingLong(StoredHeader::version)).ownerId();
  }

  /** Those of an own file, the present one first. */
  List<String> names() {
    if (entry != null) {
      return List.of();
    }
    return Stream.concat(
            Stream.ofNullable(stored).map(FileEntity::name),
            headers.stream().map(StoredHeader::name).sorted())
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  /** The names that versions still go by, because a rename passed them over. */
  Stream<String> namesPassedOver(List<VersionEntity> kept) {
    String present = requireNonNull(stored).name();
    Set<Long> passedOver =
        kept.stream().map(VersionEntity::version).collect(Collectors.toCollection(HashSet::new));
    headers.stream()
        .filter(header -> header.name().equals(present))
        .forEach(header -> passedOver.remove(header.version()));
    return headers.stream()
        .filter(header -> passedOver.contains(header.version()))
        .map(StoredHeader::name);
  }
}
