package org.roleseal.client.queue;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.DriveException;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.EntryNames;

/** The changes to one space that are still to be stored, at most one for each entry. */
final class ChangeQueue implements Closeable {
  private static final int MOST_CHANGES = 100_000;
  private static final int SPARE_RECORDS = 10_000;

  private final Timing timing;
  private final Map<String, Queued> changes = new LinkedHashMap<>();

  /** The ids of the entries that are moved or new, by folder and folded name. */
  private final Map<String, Map<String, String>> placed = new HashMap<>();

  /** The ids of the entries whose content is to be copied from a stored version. */
  private final Set<String> copying = new HashSet<>();

  private volatile @Nullable QueueFolder folder;
  private volatile @Nullable ChangeLog log;
  private volatile boolean closed;
  private long bytes;

  /**
   * @param leftBehind an earlier drive's queue, which this one goes on with
   */
  ChangeQueue(Timing timing, @Nullable QueueFolder leftBehind) {
    this.timing = timing;
    folder = leftBehind;
  }

  /** Whether it takes changes, and knows those that were left behind. */
  boolean isOpen() {
    return log != null;
  }

  boolean awaitsItsKey() {
    return folder != null && log == null;
  }

  boolean isClosed() {
    return closed;
  }

  void open(Session session, String spaceId, SigningKey editorKey) throws IOException {
    checkNotClosed();
    if (log != null) {
      return;
    } else if (folder == null) {
      folder = QueueFolder.create(session, spaceId);
    }
    folder().unlock(editorKey);
    var opened = new ChangeLog(folder());
    try {
      List<Change> kept = opened.read().stream().filter(one -> !one.isDraft()).toList();
      take(kept);
      // A save may have been cut off halfway, and its program may yet go on.
      kept.forEach(one -> queued(one.id()).edited(null, timing.now()));
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
    log = opened;
    folder().sweep();
  }

  QueueFolder folder() {
    return requireNonNull(folder);
  }

  @Nullable Change get(String id) {
    Queued one = changes.get(id);
    return one == null ? null : one.change;
  }

  Queued queued(String id) {
    return requireNonNull(changes.get(id));
  }

  /** The oldest first. */
  Collection<Queued> all() {
    return changes.values();
  }

  /** The size of all its contents. */
  long bytes() {
    return bytes;
  }

  @Nullable Change placedAt(Place place) {
    Map<String, String> names = placed.get(place.folderId());
    String id = names == null ? null : names.get(EntryNames.fold(place.name()));
    return id == null ? null : get(id);
  }

  List<Change> placedIn(String folderId) {
    return placed.getOrDefault(folderId, Map.of()).values().stream()
        .map(id -> queued(id).change)
        .toList();
  }

  /** A change whose content is a version of this file, if there is one. */
  @Nullable Change copying(String fileId) {
    return copying.stream()
        .map(id -> queued(id).change)
        .filter(one -> one.content() instanceof Content.Stored from && from.fileId().equals(fileId))
        .findAny()
        .orElse(null);
  }

  /** Makes the user's changes, all or none, and starts their time in the queue anew. */
  void edit(List<Change> batch, boolean durably) throws IOException {
    if (changes.size() >= MOST_CHANGES && batch.stream().anyMatch(one -> get(one.id()) == null)) {
      throw Errors.of(
          DriveException.Kind.NO_ROOM,
          "The queue holds %d changes to this space: wait until some are stored."
              .formatted(MOST_CHANGES));
    }
    Map<String, Change> before = put(batch, durably);
    for (Change one : batch) {
      if (!one.isNone()) {
        queued(one.id()).edited(before.get(one.id()), timing.now());
      }
    }
  }

  /** Makes changes to different entries, all or none, and returns those that they replace. */
  Map<String, Change> put(List<Change> batch, boolean durably) throws IOException {
    checkNotClosed();
    ChangeLog journal = requireNonNull(log);
    if (journal.written() > 2L * changes.size() + SPARE_RECORDS) {
      journal.rewrite(changes.values().stream().map(one -> one.change).toList());
    }
    long dropped = batch.stream().filter(one -> one.isNone() && get(one.id()) != null).count();
    if (dropped == changes.size() && batch.stream().allMatch(Change::isNone)) {
      journal.clear();
    } else {
      journal.append(batch, durably || batch.stream().anyMatch(this::freesABuffer));
    }
    return take(batch);
  }

  @Override
  public void close() throws IOException {
    boolean isEmpty = log != null && all().stream().allMatch(one -> one.change.isDraft());
    closed = true;
    try (ChangeLog _ = log) {
      if (isEmpty) {
        requireNonNull(log).clear();
      }
    } finally {
      if (folder != null) {
        folder().close(isEmpty);
      }
    }
  }

  /** A buffer's file may go only once the disk has no change that needs it. */
  private boolean freesABuffer(Change next) {
    Change before = get(next.id());
    return before != null
        && before.content() instanceof Content.Buffered held
        && !held.equals(next.content());
  }

  private Map<String, Change> take(List<Change> batch) {
    Map<String, Change> before = new HashMap<>();
    batch.forEach(one -> before.compute(one.id(), (id, _) -> get(id)));
    before.values().forEach(this::unlist);
    for (Change one : batch) {
      if (one.isNone()) {
        changes.remove(one.id());
      } else {
        changes.computeIfAbsent(one.id(), _ -> new Queued(one)).change = one;
        list(one);
      }
    }
    for (Change one : before.values()) {
      if (one.content() instanceof Content.Buffered held) {
        folder().release(held.buffer());
      }
    }
    return before;
  }

  private void list(Change change) {
    Place place = change.place();
    if (change.moved()) {
      placed
          .computeIfAbsent(place.folderId(), _ -> new LinkedHashMap<>())
          .put(EntryNames.fold(place.name()), change.id());
    }
    switch (change.content()) {
      case Content.Buffered held -> folder().retain(held.buffer());
      case Content.Stored _ -> copying.add(change.id());
      case null -> {}
    }
    bytes += change.size();
  }

  private void unlist(Change change) {
    Map<String, String> names = placed.get(change.place().folderId());
    if (names != null
        && names.remove(EntryNames.fold(change.place().name()), change.id())
        && names.isEmpty()) {
      placed.remove(change.place().folderId());
    }
    copying.remove(change.id());
    bytes -= change.size();
  }

  private void checkNotClosed() throws ClosedChannelException {
    if (closed) {
      throw new ClosedChannelException();
    }
  }
}
