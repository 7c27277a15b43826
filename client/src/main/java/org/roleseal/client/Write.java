package org.roleseal.client;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;

/**
 * A version that was just stored, with what that means for the readers of its name.
 *
 * @param previous the version before it, if that had other roles or another expiry, or was recalled
 * @param earlierReaders the roles that cannot read this version, or not for as long, but can still
 *     open an earlier one. Sharing the file again ends that
 * @param keptAccess whether a folder's upload gave it the narrower access that the file was shared
 *     with, in place of the folder's
 * @param wasRemoved whether a folder's upload stored it although a file of its name is in the bin
 * @param otherOwners the colleagues who have a file of this name that the writer may see
 */
public record Write(
    FileInfo file,
    @Nullable FileInfo previous,
    List<String> earlierReaders,
    boolean keptAccess,
    boolean wasRemoved,
    List<String> otherOwners) {
  /** Whether there is more to say than that it was stored. */
  public boolean needsTelling() {
    return previous != null
        || keptAccess
        || wasRemoved
        || !earlierReaders.isEmpty()
        || !otherOwners.isEmpty();
  }
}
