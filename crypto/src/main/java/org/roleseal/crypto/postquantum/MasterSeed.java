package org.roleseal.crypto.postquantum;

import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.RoleId;

/** m, from which an authority derives all the post-quantum keys of one generation. */
public final class MasterSeed {
  private final Secret m;

  private MasterSeed(Secret m) {
    this.m = Kem.checked(m, "A master seed");
  }

  public static MasterSeed generate() {
    return new MasterSeed(Secret.random(Kem.SECRET_LENGTH));
  }

  /** Takes a copy of the secret. */
  public static MasterSeed decode(Secret encoded) {
    return new MasterSeed(Secret.owning(encoded.reveal()));
  }

  public Secret encode() {
    return Secret.owning(m.reveal());
  }

  /** seed(x) = KDF(m, x). */
  public RoleSeed role(RoleId x) {
    return new RoleSeed(x, Kem.derive(m, Label.ROLE_SEED.over(x.encode())));
  }

  /** The public value that leads from the senior's seed to the junior's, and not back. */
  public Bytes token(RoleId senior, RoleId junior) {
    return role(senior).tokenTo(role(junior));
  }

  /** The token from each of a role's direct seniors, as its entry on the board has them. */
  public Map<RoleId, Bytes> tokensTo(RoleId junior, Collection<RoleId> seniors) {
    return seniors.stream().collect(Collectors.toMap(s -> s, s -> token(s, junior)));
  }

  public ReleaseKey releaseKey() {
    return new ReleaseKey(KemKeyPair.decode(Kem.derive(m, Label.RELEASE_SEED.over())));
  }

  public MarkSecret markKey(String userId) {
    return new MarkSecret(Kem.derive(m, Label.MARK_KEY.over(Bytes.utf8(userId))));
  }

  @Override
  public String toString() {
    return "MasterSeed[redacted]";
  }
}
