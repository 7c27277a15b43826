package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.persistence.authority.GenerationEntity;

/**
 * The KEM public keys of the roles. They are derived and never stored, and their hashes are kept in
 * memory, since every board names them all.
 */
@ApplicationScoped
public class PublicKemKeys {
  /** It knows its generation by h, as a change that was rolled back may have had the same id. */
  private record Known(Bytes h, Map<RoleId, Bytes> hashes) {}

  @Inject private Keyring keyring;

  private volatile Known known = new Known(Bytes.EMPTY, Map.of());

  /** Derives these roles' keys, and notes their hashes for the board that follows. */
  List<Bytes> keys(GenerationEntity generation, List<RoleId> roles) {
    MasterSeed seed = keyring.requireMasterSeed(generation);
    Map<RoleId, Bytes> hashes = new HashMap<>(knownIn(generation));
    List<KemPublicKey> keys = roles.stream().map(role -> derive(seed, role)).toList();
    for (int i = 0; i < keys.size(); i++) {
      hashes.put(roles.get(i), keys.get(i).hash());
    }
    known = new Known(generation.h(), hashes);
    return keys.stream().map(KemPublicKey::value).toList();
  }

  /** Takes all roles of a board, and forgets any other. */
  Map<RoleId, Bytes> hashes(GenerationEntity generation, List<RoleId> roles) {
    MasterSeed seed = keyring.requireMasterSeed(generation);
    Map<RoleId, Bytes> before = knownIn(generation);
    Map<RoleId, Bytes> hashes = HashMap.newHashMap(roles.size());
    for (RoleId role : roles) {
      Bytes hash = before.get(role);
      hashes.put(role, hash == null ? derive(seed, role).hash() : hash);
    }
    known = new Known(generation.h(), hashes);
    return hashes;
  }

  private Map<RoleId, Bytes> knownIn(GenerationEntity generation) {
    Known now = known;
    return now.h().equals(generation.h()) ? now.hashes() : Map.of();
  }

  private static KemPublicKey derive(MasterSeed seed, RoleId role) {
    return seed.role(role).keyPair().publicKey();
  }
}
