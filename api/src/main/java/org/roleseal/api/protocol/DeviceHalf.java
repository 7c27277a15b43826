package org.roleseal.api.protocol;

import java.util.List;
import java.util.Optional;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.Shares;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.RoleSeed;
import org.roleseal.crypto.postquantum.Share;
import org.roleseal.crypto.scheme.BlindedKey;
import org.roleseal.crypto.scheme.Blinding;
import org.roleseal.crypto.scheme.CapsuleKey;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.scheme.PartialKey;
import org.roleseal.crypto.scheme.RoleKey;
import org.roleseal.crypto.stanza.Locks;
import org.roleseal.crypto.stanza.RoleStanza;

/** The device's half of Dec and MultiDec, for any number of files under one blinding. */
public final class DeviceHalf {
  private final Pairing pairing;
  private final OrganisationId home;
  private final KemKeyPair kemKey;
  private final Blinding blinding;

  public DeviceHalf(Pairing pairing, OrganisationId home, KemKeyPair kemKey) {
    this.pairing = pairing;
    this.home = home;
    this.kemKey = kemKey;
    blinding = Blinding.generate(pairing);
  }

  /** Blinds a role key, so that the gateway can compute with it. */
  public OpenRequest.OfferedKey offer(String membershipId, Secret roleKey) {
    BlindedKey trk = blinding.blind(RoleKey.decode(pairing, roleKey));
    return new OpenRequest.OfferedKey(membershipId, trk.value().encode());
  }

  /** Unblinds the gateway's answer, and unwraps the stanza's file key with it. */
  public FileKey key(RoleStanza stanza, OpenResponse.Partial answer, DeviceSecret device) {
    var partial =
        new PartialKey(
            pairing.decodeGt(answer.c1()),
            pairing.decodeGt(answer.p()),
            pairing.decodeGt(answer.q()));
    CapsuleKey k = blinding.finish(partial, device);
    Shares shares = answer.shares();
    return (shares == null ? stanza.unwrap(k) : unwrap(stanza, k, shares))
        .orElseThrow(
            () ->
                new DamagedException(
                    "The file's key does not open, so its header or the gateway's answer is"
                        + " damaged or forged: tell an administrator."));
  }

  private Optional<FileKey> unwrap(RoleStanza stanza, CapsuleKey k, Shares shares) {
    Optional<Locks> locks = stanza.locks();
    try (Share a = locks.flatMap(own -> roleShare(own, shares)).orElse(null);
        Share b = locks.flatMap(own -> own.openReleased(kemKey, shares.released())).orElse(null)) {
      return a == null || b == null ? Optional.empty() : stanza.unwrap(k, a, b);
    }
  }

  private Optional<Share> roleShare(Locks locks, Shares shares) {
    try {
      return RoleSeed.open(kemKey, RoleId.parse(shares.role()), shares.generation(), shares.seed())
          .flatMap(own -> locks.openForRole(home, walk(own, shares.path()), shares.refreshed()));
    } catch (IllegalArgumentException | InvalidInputException e) {
      // No role has such an id, or no generation such a number.
      return Optional.empty();
    }
  }

  private static RoleSeed walk(RoleSeed from, List<Shares.Edge> path) {
    RoleSeed seed = from;
    for (Shares.Edge edge : path) {
      seed = seed.below(RoleId.parse(edge.junior()), edge.token());
    }
    return seed;
  }
}
