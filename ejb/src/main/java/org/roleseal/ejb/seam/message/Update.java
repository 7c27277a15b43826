package org.roleseal.ejb.seam.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.crypto.Bytes;

/**
 * What one transaction of the authority changed. Unless it is said to add, each part is a whole
 * state that replaces the one before.
 *
 * @param revocations signed, for the gateway to keep
 * @param kemKeys public keys of roles and the release key, which a later board names by hash; they
 *     add to those that the gateway has, and all of today's follow a restart
 * @param spaces those that have changed, after the board that lists them; all of them come before
 *     the first board after a restart
 * @param safeguards erasures and holds; all of them come before the first board after a restart
 * @param memberships of a user who has too many for one update; they add to the state just before
 */
public record Update(
    @Nullable Publication publication,
    @Nullable Bytes currency,
    List<UserState> users,
    @Nullable Bytes revocations,
    @Nullable Restart restart,
    @Nullable List<Bytes> kemKeys,
    @Nullable List<SpaceState> spaces,
    @Nullable KeptSafeguards safeguards,
    @Nullable List<UserState.Rest> memberships) {
  /**
   * The gateway is to forget every device, Pub and manager. All users, spaces and public keys
   * follow, and then a board.
   *
   * @param signed the latest checkpoint of the gateway's audit chain
   */
  public record Restart(String organisation, ChainTip signed) {}

  public static Update ofUsers(List<UserState> users) {
    return new Update(null, null, users, null, null, null, null, null, null);
  }

  public static Update ofMemberships(List<UserState.Rest> memberships) {
    return new Update(null, null, List.of(), null, null, null, null, null, memberships);
  }

  public static Update ofBoard(@Nullable Publication publication, Bytes currency) {
    return new Update(publication, currency, List.of(), null, null, null, null, null, null);
  }

  public static Update ofRevocations(Bytes signed) {
    return new Update(null, null, List.of(), signed, null, null, null, null, null);
  }

  public static Update ofRestart(Restart restart) {
    return new Update(null, null, List.of(), null, restart, null, null, null, null);
  }

  public static Update ofKemKeys(List<Bytes> keys) {
    return new Update(null, null, List.of(), null, null, keys, null, null, null);
  }

  public static Update ofSpaces(List<SpaceState> spaces) {
    return new Update(null, null, List.of(), null, null, null, spaces, null, null);
  }

  public static Update ofSafeguards(KeptSafeguards kept) {
    return new Update(null, null, List.of(), null, null, null, null, kept, null);
  }
}
