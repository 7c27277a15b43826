package org.roleseal.api.wire.files;

import java.util.List;
import org.roleseal.crypto.Bytes;

/**
 * Asks for the gateway's half of Dec on a batch of files.
 *
 * @param keys some of the device's role keys, all under one blinding; there may be none
 * @param stanzas the body of each file's {@code roleseal} stanza
 */
public record OpenRequest(String deviceId, List<OfferedKey> keys, List<Bytes> stanzas) {
  public static final int MAX_STANZAS = 200;

  /** The TRK of one membership. */
  public record OfferedKey(String membershipId, Bytes blindedKey) {}
}
