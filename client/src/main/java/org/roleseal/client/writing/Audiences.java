package org.roleseal.client.writing;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.RoleId;

/** Compares who may read the versions of a file, and for how long. */
public final class Audiences {
  private final Board home;

  public Audiences(Board home) {
    this.home = home;
  }

  public static Access of(FileInfo version) {
    return new Access(version.policy(), version.expires());
  }

  /** Whether the roles and the expiry are equal. Roles must be spelled as listings spell them. */
  public static boolean same(Access one, Access other) {
    return Set.copyOf(one.roles()).equals(Set.copyOf(other.roles()))
        && second(one.expires()) == second(other.expires());
  }

  /** Whether the first end comes after the second. Null is never. */
  public static boolean endsAfter(@Nullable Instant one, @Nullable Instant other) {
    return second(one) > second(other);
  }

  /**
   * The roles that can open an earlier version now, but cannot open the latest one, or not for as
   * long.
   */
  public List<String> beyond(FileInfo latest, List<FileInfo> earlier, Instant now) {
    return earlier.stream()
        .filter(version -> !version.recalled() && !version.hasExpired(now))
        .flatMap(
            version ->
                endsAfter(version.expires(), latest.expires())
                    ? version.policy().stream()
                    : outside(latest.policy(), version.policy()).stream())
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * The roles among the others that cannot read what is sealed to the first list, neither directly
   * nor as seniors. A partner's role can read it only if it is named.
   */
  public List<String> outside(List<String> sealedTo, List<String> others) {
    Set<RoleId> audience =
        home.hierarchy().audience(sealedTo.stream().flatMap(role -> id(role).stream()).toList());
    return others.stream()
        .filter(role -> !sealedTo.contains(role) && id(role).filter(audience::contains).isEmpty())
        .toList();
  }

  private Optional<RoleId> id(String role) {
    return home.roleNamed(role).map(Board.Role::id);
  }

  private static long second(@Nullable Instant time) {
    return time == null ? Long.MAX_VALUE : time.getEpochSecond();
  }
}
