package org.roleseal.ejb.gateway.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.TraceRecords;
import org.roleseal.persistence.gateway.TraceRecords.StoredHeader;

/** Gathers what is left of files and folders, in few queries however many they are. */
@ApplicationScoped
public class Traces {
  private static final int PER_QUERY = 500;

  @Inject private TraceRecords records;
  @Inject private FileRecords files;

  /** In the order of the ids. Those that nothing ever had are left out. */
  List<Trace> of(Collection<String> ids) {
    checkCount(ids.size());
    Map<String, FileEntity> stored =
        ids.stream()
            .gather(Gatherers.windowFixed(PER_QUERY))
            .flatMap(some -> files.withPolicies(some).stream())
            .collect(Collectors.toMap(FileEntity::id, file -> file));
    Map<String, EntryEntity> entries =
        records.entries(ids).stream().collect(Collectors.toMap(EntryEntity::id, entry -> entry));
    Map<String, List<StoredHeader>> headers =
        records.headersOf(ids).stream().collect(Collectors.groupingBy(StoredHeader::fileId));
    Map<String, Long> versions = records.versionCounts(ids);
    Map<String, String> moves = records.successors(ids);
    return ids.stream()
        .filter(id -> entries.containsKey(id) || headers.containsKey(id))
        .map(
            id ->
                new Trace(
                    id,
                    stored.get(id),
                    entries.get(id),
                    headers.getOrDefault(id, List.of()),
                    versions.getOrDefault(id, 0L),
                    moves.get(id)))
        .toList();
  }

  /** The ids that these files had in earlier places. */
  Set<String> before(Collection<String> ids) {
    Set<String> all = new LinkedHashSet<>();
    for (Collection<String> level = ids; !level.isEmpty(); ) {
      level = records.predecessors(level).values().stream().filter(all::add).toList();
    }
    return all;
  }

  /** The ids of all that is or was in a folder or a space, each after its folder. */
  List<String> below(String folderId) {
    List<String> ids = new ArrayList<>();
    Deque<String> folders = new ArrayDeque<>(List.of(folderId));
    while (!folders.isEmpty()) {
      for (EntryEntity child : records.allChildren(folders.remove(), Erasure.MAX_FILES + 1)) {
        ids.add(child.id());
        if (child.isFolder()) {
          folders.add(child.id());
        }
      }
      checkCount(ids.size());
    }
    return ids;
  }

  static void checkCount(int files) {
    if (files > Erasure.MAX_FILES) {
      throw Refusal.tooLarge(
          "One erasure takes at most "
              + Erasure.MAX_FILES
              + " files and folders: erase the folders below one by one.");
    }
  }
}
