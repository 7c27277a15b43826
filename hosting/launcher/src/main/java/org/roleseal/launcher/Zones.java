package org.roleseal.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import org.roleseal.api.wire.Zone;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.settings.KeyFile;

/** An organisation's two zones, each set up to know the other's address and key. */
public record Zones(ServerOptions privateZone, ServerOptions publicZone) {
  /** Where a server's folder has its zone key. */
  public static final String KEY_FILE = "secrets/zone.key";

  /** Joins two servers of this machine. Each gets a zone key, unless its folder has one. */
  public static Zones join(ServerOptions authority, ServerOptions gateway) throws IOException {
    return new Zones(
        facing(authority, Zone.PRIVATE, gateway), facing(gateway, Zone.PUBLIC, authority));
  }

  /** The other zone's setting {@code peer-key}. The key is made if the file does not exist. */
  public static String publicKey(Path keyFile) throws IOException {
    PrivateFiles.writeOnce(keyFile, Zones::newKey);
    SigningKey key = KeyFile.read("zone-key-file", keyFile, SigningKey::decode);
    return Base64.getEncoder().encodeToString(key.verifyingKey().value().toArray());
  }

  /** Makes a new zone key in place of the old, and gives its {@link #publicKey}. */
  public static String replaceKey(Path keyFile) throws IOException {
    PrivateFiles.write(keyFile, newKey() + "\n");
    return publicKey(keyFile);
  }

  private static String newKey() {
    return Base64.getEncoder().encodeToString(SigningKey.generate().encode().reveal());
  }

  private static ServerOptions facing(ServerOptions own, Zone zone, ServerOptions peer)
      throws IOException {
    String address = Loopback.address(peer.port()).toString();
    return own.withSetting("zone", zone.word())
        .withSetting("zone-key-file", own.folder().resolve(KEY_FILE).toString())
        .withSetting("peer-url", peer.settings().getOrDefault("url", address))
        .withSetting("peer-key", publicKey(peer.folder().resolve(KEY_FILE)));
  }
}
