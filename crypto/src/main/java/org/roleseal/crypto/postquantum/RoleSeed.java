package org.roleseal.crypto.postquantum;

import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.RoleId;

/** seed(x), which gives a role's key pair in one generation and, with tokens, its juniors'. */
public record RoleSeed(RoleId role, Secret value) {
  public RoleSeed {
    Kem.checked(value, "A role's seed");
  }

  /** Empty unless the seed was issued to this device, for this role and generation. */
  public static Optional<RoleSeed> open(
      KemKeyPair device, RoleId role, long generation, Bytes issued) {
    return device.unwrapAgain(info(role, generation), issued).map(seed -> new RoleSeed(role, seed));
  }

  public Bytes issue(KemPublicKey device, long generation) {
    return device.wrap(info(role, generation), value);
  }

  public KemKeyPair keyPair() {
    return KemKeyPair.decode(value);
  }

  /** seed(j) = token ⊕ KDF(seed(s), j). A wrong token gives a seed that opens nothing. */
  public RoleSeed below(RoleId junior, Bytes token) {
    if (token.length() != Edge.TOKEN_LENGTH) {
      throw new DamagedException("A token of the hierarchy is damaged: it has the wrong length.");
    }
    return new RoleSeed(junior, Secret.owning(masked(junior, token.toArray())));
  }

  Bytes tokenTo(RoleSeed junior) {
    return Bytes.of(masked(junior.role, junior.value.reveal()));
  }

  /** Masks the bytes in place. */
  private byte[] masked(RoleId junior, byte[] bytes) {
    try (Secret mask = Kem.derive(value, Label.EDGE_TOKEN.over(junior.encode()))) {
      org.bouncycastle.util.Bytes.xorTo(bytes.length, mask.reveal(), bytes);
      return bytes;
    }
  }

  private static Bytes info(RoleId role, long generation) {
    return Label.ISSUED_SEED.over(role.encode(), new Encoder().number(generation).finish());
  }
}
