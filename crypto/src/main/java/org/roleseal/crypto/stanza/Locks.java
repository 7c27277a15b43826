package org.roleseal.crypto.stanza;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.postquantum.ReleaseKey;
import org.roleseal.crypto.postquantum.RoleSeed;
import org.roleseal.crypto.postquantum.Share;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.ProvenPart;

/** The post-quantum locks of a format 2 stanza, and what each party does with them. */
public record Locks(Head head, Capsule capsule, WrappedShares shares) {
  /** The gateway's step: b, wrapped to the device that has passed every check. */
  public Bytes release(ReleaseKey key, KemPublicKey device) {
    try (Secret b =
        key.pair()
            .unwrap(head.forRelease(), shares.forRelease())
            .orElseThrow(
                () ->
                    new DamagedException(
                        "The file's header is damaged: its share for the gateway does not"
                            + " open."))) {
      return device.wrap(head.forDevice(), b);
    }
  }

  /** Empty unless a gateway released this file's b to this device. */
  public Optional<Share> openReleased(KemKeyPair device, Bytes released) {
    return device.unwrap(head.forDevice(), released).map(Share::new);
  }

  /**
   * Empty unless the policy names the seed's role, and a was wrapped to that role's key.
   *
   * @param refreshed what {@link #refresh} gave for the role, to open in place of the stanza's own
   */
  public Optional<Share> openForRole(
      OrganisationId organisation, RoleSeed seed, @Nullable Bytes refreshed) {
    return shares
        .forRole(capsule, organisation, seed.role())
        .flatMap(
            written ->
                seed.keyPair()
                    .unwrap(
                        head.forRole(organisation, seed.role()),
                        refreshed == null ? written : refreshed))
        .map(Share::new);
  }

  /**
   * The authority's step: each named role's a, wrapped to that same role's key of today. A role
   * whose share does not open is left out, so that the others still read.
   */
  public Map<RoleId, Bytes> refresh(ProvenPart proven, MasterSeed written, MasterSeed today) {
    OrganisationId at = proven.part().organisation();
    Map<RoleId, Bytes> refreshed = new HashMap<>();
    for (RoleId x : proven.part().roles()) {
      openForRole(at, written.role(x), null)
          .ifPresent(
              a -> {
                try (a) {
                  KemPublicKey key = today.role(x).keyPair().publicKey();
                  refreshed.put(x, key.wrap(head.forRole(at, x), a.value()));
                }
              });
    }
    return refreshed;
  }
}
