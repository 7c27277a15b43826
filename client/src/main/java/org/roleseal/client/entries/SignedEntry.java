package org.roleseal.client.entries;

import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;

/** A revision that an editor of the space has signed, with what the gateway says of it. */
public record SignedEntry(Entry entry, ListedEntry listed) {
  public Position position() {
    return entry.position();
  }

  public String id() {
    return position().id();
  }

  public boolean isIn(String folderId) {
    return !position().removed() && position().parentId().equals(folderId);
  }

  public boolean hasTag(Bytes tag) {
    return !position().removed() && entry.tag().equals(tag);
  }
}
