package org.roleseal.ejb.gateway.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.Erasure.ErasedItem;
import org.roleseal.api.wire.erasure.Erasure.ItemKind;
import org.roleseal.api.wire.erasure.SafeguardRecords;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.gateway.files.Deletions;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.RecallRecords;
import org.roleseal.persistence.gateway.Recaller;
import org.roleseal.persistence.gateway.TraceRecords;

/**
 * Applies an erasure to the gateway's tables, for the first time or after a restore. It asks no
 * hold, needs no board, and passes over what is gone. It leaves the trail and the store to {@link
 * Aftermath}.
 */
@ApplicationScoped
public class Erasing {
  private static final Logger LOG = Logger.getLogger(Erasing.class.getName());

  /** Each query first looks through all that was loaded, so that is forgotten this often. */
  private static final int BETWEEN_SETTLINGS = 50;

  @Inject private BoardRecords boards;
  @Inject private ReaderRecords users;
  @Inject private FileRecords files;
  @Inject private EntryRecords entries;
  @Inject private RecallRecords recalls;
  @Inject private TraceRecords traces;
  @Inject private Trees trees;
  @Inject private Deletions deletions;

  /** Takes the locks of these users and spaces, in the gateway's one order. */
  void lock(Set<String> userIds, Set<String> spaceIds) {
    if (userIds.size() > 1) {
      boards.lock();
    }
    userIds.forEach(users::lock);
    spaceIds.stream().sorted().forEach(entries::lock);
    users.settle();
  }

  /** Needs the owners' locks. Returns the objects that the store is to delete. */
  List<String> apply(Erasure erasure, List<Bytes> lastRevisions) {
    Map<String, Entry> last =
        lastRevisions.stream()
            .map(Entry::parse)
            .collect(Collectors.toMap(entry -> entry.position().id(), entry -> entry));
    List<String> objects = new ArrayList<>();
    inSteps(
        erasure.items(),
        item -> {
          switch (item.kind()) {
            case FILE -> objects.addAll(eraseFile(erasure, item, last.get(item.id())));
            case FORMER_NAMES -> forgetFormerNames(erasure, item, last.get(item.id()));
            case HEADERS ->
                recalls.recall(Bytes.of(HexFormat.of().parseHex(item.id())), Recaller.OWNER);
            case FOLDER, GATEWAY_RECORDS, AUTHORITY_RECORDS, REASONS, REASON_RECORDS -> {}
          }
        });
    eraseFolders(erasure, last);
    return objects;
  }

  /** An owner's recall is never lifted, and without a version it leaves the file to nobody. */
  private List<String> eraseFile(Erasure erasure, ErasedItem item, @Nullable Entry last) {
    entryOf(item).ifPresent(entry -> replace(erasure, entry, last));
    recalls.recallAllOf(item.id(), Recaller.OWNER);
    List<String> objects = files.find(item.id()).map(deletions::ofFile).orElse(List.of());
    traces.forget(item.id());
    return objects;
  }

  /** After a restore the file may be back where it was, and must not be lost there. */
  private void forgetFormerNames(Erasure erasure, ErasedItem item, @Nullable Entry last) {
    files
        .find(item.id())
        .ifPresentOrElse(traces::forgetFormerNames, () -> eraseFile(erasure, item, last));
  }

  /**
   * The deepest go first. After a restore a folder may hold a file again that had left it before
   * the erasure, and then it stays.
   */
  private void eraseFolders(Erasure erasure, Map<String, Entry> last) {
    Map<ErasedItem, Integer> depths = new HashMap<>();
    inSteps(
        erasure.items().stream().filter(item -> item.kind() == ItemKind.FOLDER).toList(),
        item ->
            entryOf(item)
                .ifPresent(
                    folder ->
                        depths.put(item, trees.idsFrom(folder.spaceId(), folder.id()).size())));
    inSteps(
        depths.entrySet().stream()
            .sorted(Map.Entry.<ErasedItem, Integer>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList(),
        item -> {
          if (entries.unpurgedChildren(item.id(), "", 1).isEmpty()) {
            replace(erasure, entryOf(item).orElseThrow(), last.get(item.id()));
          } else {
            LOG.warning(
                () ->
                    "The erased folder /%s/%s stays, as the restore has put other files back into it: move those out, and erase it again."
                        .formatted(item.spaceId(), item.id()));
          }
        });
  }

  private void replace(Erasure erasure, EntryEntity entry, @Nullable Entry last) {
    trees.lock(entry.spaceId()).erase(entry, last, erasure.by().id());
  }

  private Optional<EntryEntity> entryOf(ErasedItem item) {
    return Optional.ofNullable(item.spaceId()).flatMap(space -> entries.find(space, item.id()));
  }

  private void inSteps(List<ErasedItem> items, Consumer<ErasedItem> work) {
    for (List<ErasedItem> some :
        items.stream().gather(Gatherers.windowFixed(BETWEEN_SETTLINGS)).toList()) {
      users.settle();
      some.forEach(work);
    }
  }

  static List<Event> events(Erasure erasure) {
    return SafeguardRecords.linesOf(erasure).stream()
        .map(line -> Event.of(line).concerning(erasure.id()).by(erasure.by()))
        .toList();
  }
}
