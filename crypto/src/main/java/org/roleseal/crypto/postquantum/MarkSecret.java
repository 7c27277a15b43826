package org.roleseal.crypto.postquantum;

import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;

/** The secret behind one user's content marks in one generation. */
public record MarkSecret(Secret value) {
  /** Empty unless the secret was issued to this device, for this generation. */
  public static Optional<MarkSecret> open(KemKeyPair device, long generation, Bytes issued) {
    return device.unwrap(info(generation), issued).map(MarkSecret::new);
  }

  public Bytes issue(KemPublicKey device, long generation) {
    return device.wrap(info(generation), value);
  }

  private static Bytes info(long generation) {
    return Label.ISSUED_MARK_KEY.over(new Encoder().number(generation).finish());
  }
}
