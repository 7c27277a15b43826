package org.roleseal.crypto.stanza;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.postquantum.Share;
import org.roleseal.crypto.scheme.Capsule;

/**
 * The two shares as a stanza holds them.
 *
 * @param forRoles a, for each role that the policy names, in the capsule's order
 * @param forRelease b, for the origin's release key
 */
public record WrappedShares(List<Bytes> forRoles, Bytes forRelease) {
  static WrappedShares wrap(Head head, Capsule capsule, PolicyKeys keys, Share a, Share b) {
    List<Bytes> forRoles = new ArrayList<>();
    for (Capsule.Part part : capsule.parts()) {
      OrganisationId at = part.organisation();
      part.roles().forEach(x -> forRoles.add(keys.of(at, x).wrap(head.forRole(at, x), a.value())));
    }
    return new WrappedShares(forRoles, keys.release().wrap(head.forRelease(), b.value()));
  }

  static WrappedShares read(Decoder in, Capsule capsule) {
    List<Bytes> forRoles = new ArrayList<>();
    for (Capsule.Part part : capsule.parts()) {
      part.roles().forEach(_ -> forRoles.add(in.fixed(KemPublicKey.WRAPPED_LENGTH)));
    }
    return new WrappedShares(List.copyOf(forRoles), in.fixed(KemPublicKey.WRAPPED_LENGTH));
  }

  void write(Encoder out) {
    forRoles.forEach(out::fixed);
    out.fixed(forRelease);
  }

  /** Empty if the capsule does not name this role. */
  Optional<Bytes> forRole(Capsule capsule, OrganisationId organisation, RoleId role) {
    int before = 0;
    for (Capsule.Part part : capsule.parts()) {
      if (part.organisation().equals(organisation)) {
        int at = Collections.binarySearch(part.roles(), role);
        return at < 0 ? Optional.empty() : Optional.of(forRoles.get(before + at));
      }
      before += part.roles().size();
    }
    return Optional.empty();
  }
}
