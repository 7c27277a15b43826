package org.roleseal.api.erasure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file or folder that an erasure would reach.
 *
 * @param id of a detached file, its header's
 * @param name in a space, the gateway gives the id and a device puts the path in its place
 * @param owner a user's name, or a space's
 * @param versions how many would be deleted
 * @param movedTo the id that a file which was moved has now
 */
public record ErasureSubject(
    String id,
    String name,
    @Nullable String spaceId,
    String owner,
    boolean folder,
    Whereabouts state,
    long versions,
    List<String> formerNames,
    @Nullable String movedTo) {
  /** What has become of it so far. */
  public enum Whereabouts {
    STORED,
    IN_BIN,
    PURGED,
    /** It only had one of the names. It stays, and loses its former names. */
    RENAMED,
    /** It went into a space or out of one. It stays there, and loses the names that it had here. */
    MOVED,
    DETACHED,
    /** No file had this name, but the audit trail has it as someone typed it. */
    TYPED;

    public boolean stays() {
      return this == RENAMED || this == MOVED;
    }
  }

  public ErasureSubject named(String path) {
    return new ErasureSubject(
        id, path, spaceId, owner, folder, state, versions, formerNames, movedTo);
  }
}
