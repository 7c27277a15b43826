package org.roleseal.api.files;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * One version of a stored file; in a listing, the latest.
 *
 * @param origin the name of the organisation that stores it
 * @param size of the plaintext, in bytes
 * @param policy its roles, as {@code ROLE} at home and {@code ORG/ROLE} elsewhere
 * @param expires from then on it opens for its owner alone
 * @param recalled whether its owner or an administrator has taken it from its readers
 * @param recalledByAdministrator whether the recall binds its owner too, until an administrator
 *     lifts it
 * @param sharedAgain whether its policy is that of a share, not the one that it was written with
 * @param handOvers the origin's signed word for each change of owner; absent if there was none
 * @param restoration the origin's signed word for its last return from the bin, if there is one
 * @param space absent for someone's own file. A file in a space has the space as its owner. A
 *     gateway gives its id as its name, and the Java client its path
 */
public record FileInfo(
    String id,
    String name,
    String origin,
    String originId,
    String owner,
    String ownerId,
    long version,
    long size,
    Instant written,
    @Nullable Instant expires,
    List<String> policy,
    boolean recalled,
    boolean recalledByAdministrator,
    boolean sharedAgain,
    @Nullable List<Bytes> handOvers,
    @Nullable Bytes restoration,
    @Nullable InSpace space) {

  /** Where a version is stored, and by the gateway's word who wrote it. */
  public record InSpace(String id, String writer, String writerId) {}

  public FileInfo named(String path) {
    return new FileInfo(
        id,
        path,
        origin,
        originId,
        owner,
        ownerId,
        version,
        size,
        written,
        expires,
        policy,
        recalled,
        recalledByAdministrator,
        sharedAgain,
        handOvers,
        restoration,
        space);
  }

  public boolean hasExpired(Instant now) {
    return expires != null && !now.isBefore(expires);
  }

  /** Whether it has expired or was recalled, so that it opens for its owner at most. */
  public boolean hasEnded(Instant now) {
    return recalled || hasExpired(now);
  }
}
