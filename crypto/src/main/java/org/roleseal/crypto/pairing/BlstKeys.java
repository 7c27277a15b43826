package org.roleseal.crypto.pairing;

import java.util.List;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.support.Memo;

/**
 * The keys that were decoded or derived lately. With their tables they take about 15 MiB at most.
 */
final class BlstKeys {
  private final Memo<Bytes, G1> g1 = new Memo<>(1024);
  private final Memo<Bytes, G2> g2 = new Memo<>(256);
  private final Memo<Bytes, Gt> gt = new Memo<>(16);

  /** A secret is found by a salted hash, so that where it is kept says nothing of it. */
  private final Bytes salt = Bytes.random(Label.HASH_LENGTH);

  G1 g1(Bytes encoded) {
    return g1.get(encoded, () -> BlstG1.decodeProduct(List.of(encoded)).recurring());
  }

  Gt gt(Bytes encoded) {
    return gt.get(encoded, () -> BlstGt.decode(encoded).recurring());
  }

  G2 g2(Secret key) {
    Bytes encoded = Bytes.of(key.reveal());
    return g2.get(Label.CACHED_KEY.hash(salt, encoded), () -> BlstG2.decode(encoded).recurring());
  }

  G2 power(BlstG2 key, Scalar exponent) {
    try (Secret encoded = exponent.encode()) {
      return g2.get(
          Label.CACHED_POWER.hash(salt, key.encode(), Bytes.of(encoded.reveal())),
          () -> key.pow(exponent).recurring());
    }
  }
}
