package org.roleseal.bench.parties;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.signing.SealingKey;

/** A server's secrets at rest. Each use opens one under the sealing key. */
final class SealedRows {
  private final SealingKey key = new SealingKey(Secret.random(SealingKey.LENGTH));
  private final Map<String, Bytes> rows = new HashMap<>();

  void put(String place, Secret secret) {
    rows.put(place, key.seal(place, secret));
  }

  Secret open(String place) {
    return key.open(place, requireNonNull(rows.get(place)));
  }
}
