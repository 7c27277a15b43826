package org.roleseal.api.wire.files;

import java.util.List;
import org.roleseal.crypto.Bytes;

/** Asks for post-quantum public keys of one organisation, by the hashes on its board. */
public record KemKeysRequest(String organisation, List<Bytes> hashes) {
  public static final int MAX_HASHES = 1000;
}
