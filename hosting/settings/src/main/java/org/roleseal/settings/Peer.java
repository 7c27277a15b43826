package org.roleseal.settings;

import java.net.URI;
import java.nio.file.Path;
import org.roleseal.crypto.signing.VerifyingKey;

/**
 * The organisation's other zone.
 *
 * @param key the public half of its zone key
 * @param ownKeyFile holds this server's zone key, which signs all that it says to the other
 */
public record Peer(URI url, VerifyingKey key, Path ownKeyFile) {
  static Peer from(SettingsSource source) {
    return new Peer(
        source.address("peer-url"), source.publicKey("peer-key"), source.file("zone-key-file"));
  }
}
