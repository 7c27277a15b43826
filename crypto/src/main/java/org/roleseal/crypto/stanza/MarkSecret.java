package org.roleseal.crypto.stanza;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Scalar;
import org.roleseal.crypto.scheme.DeviceKey;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.crypto.scheme.MasterSecret;

/** m, the authority's secret behind one user's {@link MarkKey} in one generation. */
public record MarkSecret(Scalar m) {
  /** m = Hq(y, η, user). */
  public static MarkSecret of(
      Pairing pairing, MasterSecret master, GenerationSecret generation, String userId) {
    Bytes y = Bytes.of(master.y().encode().reveal());
    Bytes eta = Bytes.of(generation.eta().encode().reveal());
    return new MarkSecret(
        pairing.scalarFromHash(Label.MARK_SECRET.wideHash(y, eta, Bytes.utf8(userId))));
  }

  /** U^m, which is of no use without that device's u, and so of none to a thief of a token. */
  public Secret issue(DeviceKey device) {
    return Secret.owning(device.value().pow(m).encode().toArray());
  }

  public MarkKey key(Pairing pairing) {
    return new MarkKey(pairing.g2().pow(m));
  }
}
