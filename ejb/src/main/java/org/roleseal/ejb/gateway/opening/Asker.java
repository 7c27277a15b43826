package org.roleseal.ejb.gateway.opening;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.scheme.ReaderKeys;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.gateway.Holder;

/** The device that asks in one request, with its live memberships and the keys that it offers. */
final class Asker {
  private final Holder holder;
  private final Map<String, Bytes> offered = new HashMap<>();
  private final Map<String, ReaderKeys> decoded = new HashMap<>();
  private @Nullable KemPublicKey kemKey;

  Asker(Holder holder, List<OpenRequest.OfferedKey> keys) {
    this.holder = holder;
    keys.forEach(key -> offered.put(key.membershipId(), key.blindedKey()));
  }

  String name() {
    return holder.name();
  }

  /** Empty for a device of release 1 that has not sent its authority a key yet. */
  Optional<KemPublicKey> kemKey() {
    if (kemKey == null) {
      Bytes given = requireNonNull(holder.device()).kemKey();
      kemKey = given == null ? null : new KemPublicKey(given);
    }
    return Optional.ofNullable(kemKey);
  }

  boolean holdsAny(Set<RoleId> audience) {
    return holder.memberships().stream().map(Holder.Membership::role).anyMatch(audience::contains);
  }

  /** A membership in the audience; one whose key is on offer, if there is one. */
  Holder.Membership entitled(Set<RoleId> audience) {
    return holder.memberships().stream()
        .filter(membership -> audience.contains(membership.role()))
        .max(Comparator.comparing(membership -> offered.containsKey(membership.id())))
        .orElseThrow(
            () ->
                Refusal.notAllowed(
                    "You hold no role that may open this file: ask an administrator for one of its"
                        + " roles."));
  }

  /** Decoded once for the whole batch. Empty if the membership's TRK is not on offer. */
  Optional<ReaderKeys> keys(
      Pairing pairing, Holder.Membership membership, Function<Holder.Membership, Pub> pub) {
    return Optional.ofNullable(offered.get(membership.id()))
        .map(
            trk ->
                decoded.computeIfAbsent(
                    membership.id(), _ -> ReaderKeys.decode(pairing, trk, pub.apply(membership))));
  }
}
