package org.roleseal.api.wire.federation;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.scheme.ReaderKeys;

/** A reader's TRK and Pub, before or after the authority lifts them. */
public record LiftedKeys(Bytes blindedKey, Secret pub) {
  public static LiftedKeys of(ReaderKeys keys) {
    return new LiftedKeys(keys.trk().value().encode(), keys.pub().encode());
  }

  public ReaderKeys decode(Pairing pairing) {
    return ReaderKeys.decode(pairing, blindedKey, Pub.decode(pairing, pub));
  }
}
