package org.roleseal.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.roleseal.client.io.Failures;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.profile.Trust;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Names;

/** One of the sign-ins kept under a home folder, with its devices. Naming one creates nothing. */
public final class Profile {
  public static final String DEFAULT_NAME = "default";

  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._@-]{0,99}");

  private final ProfileStore store;

  private Profile(ProfileStore store) {
    this.store = store;
  }

  public static Profile of(Path home, String name) throws RolesealException {
    if (!NAME.matcher(name).matches()) {
      throw new RolesealException.Invalid(
          "A profile cannot be called "
              + Names.quote(name)
              + ": use up to 100 of A-Z, a-z, 0-9 and . _ @ -, beginning with a letter or digit.");
    }
    return new Profile(ProfileStore.at(home, name));
  }

  /** The profile that the command line uses: {@code ROLESEAL_PROFILE} under {@link #home}. */
  public static Profile from(Map<String, String> environment) throws RolesealException {
    return of(home(environment), variable(environment, "ROLESEAL_PROFILE").orElse(DEFAULT_NAME))
        .withPassphrase(Passphrase.from(environment));
  }

  /** {@code ROLESEAL_HOME}, or else a folder among the platform's configuration. */
  public static Path home(Map<String, String> environment) {
    return variable(environment, "ROLESEAL_HOME")
        .map(Path::of)
        .orElseGet(() -> configuration(environment).resolve("roleseal"));
  }

  public String name() {
    return store.name();
  }

  /** This profile, opened with that passphrase if it is locked. */
  public Profile withPassphrase(Passphrase passphrase) {
    return new Profile(store.withPassphrase(passphrase));
  }

  /** This profile, whose device gets that name at a login. */
  public Profile withDeviceName(String device) throws IOException {
    return Failures.typed(() -> new Profile(store.withDeviceName(Names.check(device, "A device"))));
  }

  /**
   * This profile, which also trusts the certificate authorities in that file, in PEM or DER. A
   * login remembers them, in place of any earlier ones.
   */
  public Profile withCaFile(Path file) throws IOException {
    return Failures.typed(() -> new Profile(store.trusting(Trust.read(file))));
  }

  /** This profile, whose next login forgets the authorities of {@link #withCaFile}. */
  public Profile withoutCaFile() {
    return new Profile(store.trusting(List.of()));
  }

  public boolean isLocked() throws IOException {
    return store.vault().isLocked();
  }

  /** Seals the profile's device secrets and tokens under a passphrase, or changes that. */
  public void lock(Secret newPassphrase) throws IOException {
    store.vault().lock(newPassphrase);
  }

  /** Takes the passphrase off, and returns whether there was one. */
  public boolean unlock() throws IOException {
    return store.vault().unlock();
  }

  ProfileStore store() {
    return store;
  }

  private static Path configuration(Map<String, String> environment) {
    Path user = Path.of(variable(environment, "HOME").orElse(System.getProperty("user.home")));
    String system = System.getProperty("os.name");
    if (system.startsWith("Mac")) {
      return user.resolve("Library", "Application Support");
    }
    return variable(environment, system.startsWith("Windows") ? "APPDATA" : "XDG_CONFIG_HOME")
        .map(Path::of)
        .filter(Path::isAbsolute)
        .orElse(user.resolve(".config"));
  }

  private static Optional<String> variable(Map<String, String> environment, String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }
}
