package org.roleseal.api.wire.files;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;

/**
 * A small version with all that belongs to it, which needs no upload to be begun.
 *
 * @param name in a space, the id of the file's entry
 * @param seed for the first version of an own file, what its id is made from
 */
public record WholeUpload(String name, @Nullable Bytes seed, Bytes payload, Commit commit) {
  public static final int SEED_LENGTH = 16;

  /** A writer must know a new file's id to sign it, and must not be able to pick another file's. */
  public static String fileIdFrom(String ownerId, Bytes seed) {
    return Ids.ofHash(Label.FILE_ID.hash(Bytes.utf8(ownerId), seed));
  }
}
