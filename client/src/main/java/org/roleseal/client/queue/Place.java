package org.roleseal.client.queue;

import org.roleseal.client.spaces.SpaceEntry;

/** A name in a folder. */
record Place(String folderId, String name) {

  static Place of(SpaceEntry entry) {
    return new Place(entry.position().parentId(), entry.name());
  }
}
