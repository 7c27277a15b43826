package org.roleseal.persistence.gateway;

import java.util.Comparator;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/**
 * Which stored files a query returns, never one in the bin. Every part that is present must match.
 * A file in a space is found only by its id, and whether that one is in the bin is for the caller
 * to check.
 *
 * @param sight null for one who sees every file
 * @param after the last file of the page before
 * @param containing a part of the name, in any letter case
 */
public record FileFilter(
    @Nullable Sight sight,
    @Nullable String prefix,
    @Nullable String name,
    @Nullable String id,
    @Nullable Position after,
    @Nullable String containing) {

  public FileFilter from(@Nullable Position position) {
    return new FileFilter(sight, prefix, name, id, position, containing);
  }

  boolean isLookup() {
    return name != null || id != null;
  }

  /** The files that are sealed to any of these roles, and those of this owner. */
  public record Sight(OrganisationId organisation, Set<RoleId> roles, @Nullable String ownerId) {
    boolean includes(FileEntity file) {
      return file.ownerId().equals(ownerId)
          || file.policy().rolesIn(organisation).stream().anyMatch(roles::contains);
    }
  }

  /** A version's place in every listing. */
  public record Position(Bytes name, String id, long version) implements Comparable<Position> {
    @Override
    public int compareTo(Position other) {
      return Comparator.comparing(Position::name)
          .thenComparing(Position::id)
          .thenComparingLong(Position::version)
          .compare(this, other);
    }
  }
}
