package org.roleseal.client.entries;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;

/**
 * The latest revision of an entry that a device has accepted.
 *
 * @param tag the start of its tag
 */
public record Seen(
    String id, String parentId, long tag, long revision, long version, boolean removed) {
  static Seen of(Entry entry) {
    Position at = entry.position();
    return new Seen(
        at.id(), at.parentId(), startOf(entry.tag()), at.revision(), at.version(), at.removed());
  }

  static long startOf(Bytes tag) {
    return tag.buffer().getLong();
  }

  /** Whether the other is this revision, or can have come after it. */
  boolean leadsTo(Seen other) {
    return other.revision == revision
        ? equals(other)
        : other.revision > revision && other.version >= version;
  }
}
