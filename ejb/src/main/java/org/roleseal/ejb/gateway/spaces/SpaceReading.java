package org.roleseal.ejb.gateway.spaces;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.limits.StoredHeaders;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.SpaceStateRecords;

/** Reads a space for someone here or at a partner. Whoever calls it has checked their right. */
@ApplicationScoped
public class SpaceReading {
  private static final int FEED_PAGE = 1000;

  @Inject private SpaceStateRecords states;
  @Inject private EntryRecords records;
  @Inject private ReaderRecords users;
  @Inject private Trees trees;
  @Inject private StoredHeaders room;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  public SealedSpaceKeys keys(String spaceId, SpaceRight right) {
    room.keep(states.lengthOfKeys(spaceId));
    SpaceStateRecords.SealedKeys keys = states.keys(spaceId).orElseThrow(Trees::notArrived);
    return new SealedSpaceKeys(
        right, keys.nameKey(), right.includes(SpaceRight.EDIT) ? keys.editorKey() : null);
  }

  public FoundEntries lookUp(String spaceId, EntryLookup lookup) {
    if (lookup.ids().size() + lookup.tags().size() > EntryLookup.MAX_WANTED) {
      throw Refusal.tooLarge("Look up at most " + EntryLookup.MAX_WANTED + " entries at once.");
    } else if (lookup.tags().stream().anyMatch(tag -> tag.length() != Label.HASH_LENGTH)) {
      throw Refusal.invalid("A tag has " + Label.HASH_LENGTH + " bytes.");
    }
    List<String> ids = lookup.ids().stream().map(id -> Ids.parse(id, "an entry")).toList();
    // One transaction, so that each folder above them is loaded once.
    return transactions.call(
        () -> {
          Map<String, EntryEntity> found = new LinkedHashMap<>();
          Stream.concat(
                  records.withIds(spaceId, ids).stream(),
                  records.withTags(spaceId, lookup.tags()).stream().filter(trees::isPresent))
              .forEach(entry -> found.put(entry.id(), entry));
          return new FoundEntries(describe(List.copyOf(found.values())));
        });
  }

  /** In the order of their ids. The top folder has the space's id. */
  public Page<ListedEntry> children(String spaceId, String folderId, @Nullable String after) {
    String folder = Ids.parse(folderId, "a folder");
    String afterId = Paging.key(after, 1).getFirst();
    return transactions.call(
        () -> {
          if (Ancestry.of(records, spaceId, folder).filter(Ancestry::isPresent).isEmpty()) {
            throw Refusal.notFound(
                "This folder is not in the space, or is in its bin: list the folder above it.");
          }
          return page(records.children(folder, EntryEntity.State.PRESENT, afterId, Paging.FETCH));
        });
  }

  /** What was removed by itself and can be restored, in the order of the ids. */
  public Page<ListedEntry> bin(String spaceId, @Nullable String after) {
    String afterId = Paging.key(after, 1).getFirst();
    Page<ListedEntry> page =
        page(records.inState(spaceId, EntryEntity.State.REMOVED, afterId, Paging.FETCH));
    Instant now = clock.instant();
    return new Page<>(
        page.items().stream().filter(one -> now.isBefore(requireNonNull(one.keptUntil()))).toList(),
        page.next());
  }

  public ChangeFeed changes(String spaceId, @Nullable String feed, long after) {
    String current = states.feed(spaceId).orElseThrow(Trees::notArrived);
    if (!current.equals(feed)) {
      return feed(spaceId, current, 0);
    } else if (!records.hasHadChange(spaceId, after)) {
      // The database was put back and nothing else has noticed. Any other id makes this device
      // start again, while a new feed for all would be in every reader's power.
      return feed(spaceId, Ids.random(), 0);
    }
    return feed(spaceId, current, after);
  }

  private ChangeFeed feed(String spaceId, String feed, long after) {
    List<EntryEntity> rows = records.changedAfter(spaceId, after, FEED_PAGE + 1);
    List<ListedEntry> entries = describe(rows.stream().limit(FEED_PAGE).toList());
    long through = entries.isEmpty() ? after : entries.getLast().change();
    return new ChangeFeed(feed, entries, through, rows.size() > FEED_PAGE);
  }

  private Page<ListedEntry> page(List<EntryEntity> rows) {
    Page<EntryEntity> page = Paging.page(rows, row -> List.of(row.id()), row -> row);
    return new Page<>(describe(page.items()), page.next());
  }

  public List<ListedEntry> describe(List<EntryEntity> rows) {
    if (rows.isEmpty()) {
      return List.of();
    }
    Map<String, String> names =
        users.namesOf(rows.stream().map(EntryEntity::changedBy).distinct().toList());
    return rows.stream()
        .map(
            row ->
                new ListedEntry(
                    row.signed(),
                    row.changeNumber(),
                    row.size(),
                    names.getOrDefault(row.changedBy(), row.changedBy()),
                    row.changed(),
                    row.recalled(),
                    row.keptUntil(),
                    row.isPurged()))
        .toList();
  }
}
