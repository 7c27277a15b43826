package org.roleseal.crypto.postquantum;

import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;

/** A gateway's key pair in one generation. It opens the share b of its organisation's files. */
public record ReleaseKey(KemKeyPair pair) {
  /** Empty unless the key was issued to this transport key, for this generation. */
  public static Optional<ReleaseKey> open(KemKeyPair transport, long generation, Bytes issued) {
    return transport.unwrap(info(generation), issued).map(KemKeyPair::decode).map(ReleaseKey::new);
  }

  public Bytes issue(KemPublicKey transport, long generation) {
    try (Secret seed = pair.encode()) {
      return transport.wrap(info(generation), seed);
    }
  }

  public KemPublicKey publicKey() {
    return pair.publicKey();
  }

  private static Bytes info(long generation) {
    return Label.ISSUED_RELEASE_KEY.over(new Encoder().number(generation).finish());
  }
}
