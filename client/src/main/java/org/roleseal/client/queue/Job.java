package org.roleseal.client.queue;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Position;

/** One request's worth of a change. It runs without the space's lock. */
sealed interface Job {

  Change change();

  /** Whether it may put its entry into this folder, where the index does not show it yet. */
  default boolean goesInto(String folderId) {
    return switch (this) {
      case Revise job -> job.next().parentId().equals(folderId);
      case Upload job -> job.next().parentId().equals(folderId);
      case Recognise _ -> false;
    };
  }

  /** Makes a folder, or moves, stamps or removes an entry. */
  record Revise(Change change, Position next, Attributes attributes) implements Job {}

  /**
   * Stores a version.
   *
   * @param buffer keeps buffered content on the disk, whatever becomes of the change
   */
  record Upload(Change change, Position next, Attributes attributes, @Nullable WriteBuffer buffer)
      implements Job {}

  /** Finds out whether the version after the change's base is one of its own attempts. */
  record Recognise(Change change) implements Job {}
}
