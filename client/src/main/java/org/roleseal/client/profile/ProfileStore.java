package org.roleseal.client.profile;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Passphrase;
import org.roleseal.crypto.Bytes;

/**
 * What a profile keeps on disk, and what is needed to read it.
 *
 * @param deviceName the name that the next login gives the device; null to leave it as it is
 */
public record ProfileStore(
    String name, ProfileFolder folder, Vault vault, Trust trust, @Nullable String deviceName) {
  public static ProfileStore at(Path home, String name) {
    ProfileFolder folder = new ProfileFolder(home.toAbsolutePath(), name);
    return new ProfileStore(
        name, folder, new Vault(folder, name, Optional::empty), new Trust(folder, null), null);
  }

  public ProfileStore withPassphrase(Passphrase passphrase) {
    return new ProfileStore(name, folder, new Vault(folder, name, passphrase), trust, deviceName);
  }

  public ProfileStore withDeviceName(String device) {
    return new ProfileStore(name, folder, vault, trust, device);
  }

  public ProfileStore trusting(List<Bytes> authorities) {
    return new ProfileStore(name, folder, vault, new Trust(folder, authorities), deviceName);
  }
}
