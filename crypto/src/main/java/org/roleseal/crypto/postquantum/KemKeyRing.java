package org.roleseal.crypto.postquantum;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;

/** Public keys by their hashes, so that it does not matter who gave them. */
public final class KemKeyRing {
  private final Map<Bytes, Bytes> keys = new HashMap<>();

  public KemKeyRing(Collection<Bytes> encodedKeys) {
    encodedKeys.forEach(key -> keys.put(KemPublicKey.hashOf(key), key));
  }

  public boolean has(Bytes hash) {
    return keys.containsKey(hash);
  }

  /** Throws {@link DamagedException} unless one of the keys has this hash. */
  public KemPublicKey get(Bytes hash) {
    Bytes key = keys.get(hash);
    if (key == null) {
      throw new DamagedException(
          "The gateway did not give a post-quantum key that the board names: try again, or tell an"
              + " administrator.");
    }
    return new KemPublicKey(key);
  }
}
