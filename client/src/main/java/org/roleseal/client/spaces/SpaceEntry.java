package org.roleseal.client.spaces;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Position;

/** A file or folder whose signature has been checked, with its name read. */
public record SpaceEntry(Folder parent, Position position, Attributes attributes, Claims claims) {
  /** What only the gateway says of it. The fields are those of {@link ListedEntry}. */
  public record Claims(
      long size,
      String changedBy,
      Instant changed,
      boolean recalled,
      @Nullable Instant keptUntil,
      boolean purged) {
    static Claims of(ListedEntry listed) {
      return new Claims(
          listed.size(),
          listed.changedBy(),
          listed.changed(),
          listed.recalled(),
          listed.keptUntil(),
          listed.purged());
    }
  }

  public String id() {
    return position.id();
  }

  public String name() {
    return attributes.name();
  }

  public String path() {
    return parent.pathOf(name());
  }

  public boolean isFolder() {
    return position.folder();
  }

  public long version() {
    return position.version();
  }

  public long size() {
    return claims.size();
  }

  /** Whether it was removed, by itself or with a folder above it. */
  public boolean isBinned() {
    return position.removed() || parent.binned();
  }

  /** The gateway is believed only of what an editor has signed away. */
  public boolean isPurged() {
    return isBinned() && claims.purged();
  }

  public Folder asFolder() {
    return new Folder(id(), path(), isBinned());
  }
}
