package org.roleseal.crypto.scheme;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.pairing.Pairing;

/** What a gateway pairs with a capsule for one reader: the device's TRK and the matching Pub. */
public record ReaderKeys(BlindedKey trk, Pub pub) {
  public static ReaderKeys decode(Pairing pairing, Bytes trk, Pub pub) {
    return new ReaderKeys(new BlindedKey(pairing.decodeG2(trk)), pub);
  }
}
