package org.roleseal.client.queue;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.roleseal.client.spaces.SpaceEntry;

/**
 * A file or folder as the user sees it.
 *
 * @param change one that changes nothing if the queue has none. Its place is today's
 * @param entry absent if the gateway does not have it outside the bin
 */
record Node(Change change, @Nullable SpaceEntry entry) {

  String id() {
    return change.id();
  }

  boolean isFolder() {
    return change.folder();
  }

  Place place() {
    return change.place();
  }

  Stamp stamp() {
    Stamp own = change.stamp();
    return own != null ? own : Stamp.of(requireNonNull(entry));
  }

  /** Absent for a folder and for a draft. */
  @Nullable Content content() {
    return change.content() != null || entry == null || isFolder()
        ? change.content()
        : new Content.Stored(id(), entry.version(), entry.size());
  }

  /** The stored version that its content is, or is to replace. */
  long base() {
    return change.hasSave() || change.removed() || entry == null ? change.base() : entry.version();
  }

  Node with(Change next) {
    return new Node(next, entry);
  }

  Change removal() {
    return change.inBin(base());
  }

  Stat stat() {
    Content content = content();
    return new Stat(
        id(),
        isFolder(),
        content == null ? 0 : content.size(),
        change.content() == null ? base() : base() + 1,
        stamp().modified(),
        !isFolder() && stamp().executable());
  }
}
