package org.roleseal.client.queue;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.spaces.LiveIndex;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.signing.SigningKey;

/** A space as it will be once its queue is stored. Its callers hold it as their lock. */
final class Overlay {
  final String topId;
  final LiveIndex index;
  final ChangeQueue queue;

  Overlay(String topId, LiveIndex index, ChangeQueue queue) {
    this.topId = topId;
    this.index = index;
    this.queue = queue;
  }

  /** Is called without the lock, as it may ask for the queue's key. */
  void openQueue(SpaceLink link) throws IOException {
    if (!queue.isOpen()) {
      SigningKey editorKey = link.space().editorKeyForHeaders();
      synchronized (this) {
        queue.open(link.session, link.id, editorKey);
      }
    }
  }

  /** Also one that the queue removes. Null if a colleague removed it, and the queue has no save. */
  @Nullable Node withId(String id) throws IOException {
    SpaceEntry entry = index.withId(id);
    if (entry != null && !entry.position().removed()) {
      return of(entry);
    }
    Change change = queue.get(id);
    return change == null || (change.stage() == Change.Stage.STORED && change.content() == null)
        ? null
        : new Node(change, null);
  }

  /** What the queue puts in a place hides what a colleague has put there meanwhile. */
  @Nullable Node at(Place place) throws IOException {
    Change placed = queue.placedAt(place);
    if (placed != null) {
      return withId(placed.id());
    }
    SpaceEntry entry = index.child(place.folderId(), place.name());
    return entry == null || isLeaving(entry) ? null : of(entry);
  }

  List<String> namesIn(String folderId) throws IOException {
    List<String> names = new ArrayList<>();
    for (SpaceEntry entry : index.children(folderId)) {
      if (!isLeaving(entry) && queue.placedAt(Place.of(entry)) == null) {
        names.add(entry.name());
      }
    }
    for (Change placed : queue.placedIn(folderId)) {
      if (withId(placed.id()) != null) {
        names.add(placed.place().name());
      }
    }
    return names;
  }

  /** The ids of the folders on a path, from the top's to the last one's. */
  List<String> folders(List<String> names) throws IOException {
    List<String> ids = new ArrayList<>(List.of(topId));
    for (String name : names) {
      Node next = at(new Place(ids.getLast(), name));
      if (next == null) {
        throw Errors.missing();
      } else if (!next.isFolder()) {
        throw Errors.notAFolder();
      }
      ids.add(next.id());
    }
    return ids;
  }

  /** The place that a path below the top stands for, whether or not something is there. */
  Place placeOf(List<String> names) throws IOException {
    return new Place(folders(names.subList(0, names.size() - 1)).getLast(), names.getLast());
  }

  Node require(List<String> names) throws IOException {
    Node found = at(placeOf(names));
    if (found == null) {
      throw Errors.missing();
    }
    return found;
  }

  /** From the top of the space, as far as the folders above the place are known. */
  String pathOf(Place place) throws IOException {
    Deque<String> names = new ArrayDeque<>(List.of(place.name()));
    for (Node above = withId(place.folderId());
        above != null && names.size() <= Limits.SPACE_DEPTH;
        above = withId(above.place().folderId())) {
      names.push(above.place().name());
    }
    return "/" + String.join("/", names);
  }

  /** Whether the gateway has this entry, and neither it nor a folder above it is in the bin. */
  boolean isStored(String id) throws IOException {
    String next = id;
    for (int depth = 0; depth <= Limits.SPACE_DEPTH && !next.equals(topId); depth++) {
      SpaceEntry entry = index.withId(next);
      if (entry == null || entry.position().removed()) {
        return false;
      }
      next = entry.position().parentId();
    }
    return next.equals(topId);
  }

  boolean isLeaving(SpaceEntry entry) {
    Change change = queue.get(entry.id());
    return change != null && change.leaves();
  }

  Node of(SpaceEntry entry) {
    Change change = queue.get(entry.id());
    if (change == null) {
      return new Node(Change.none(entry.id(), entry.isFolder(), Place.of(entry)), entry);
    }
    return new Node(change.moved() ? change : change.restingAt(Place.of(entry)), entry);
  }
}
