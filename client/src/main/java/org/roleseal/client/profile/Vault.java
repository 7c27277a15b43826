package org.roleseal.client.profile;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.client.Passphrase;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.device.PassphraseLock;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.signing.SealingKey;

/**
 * A profile's documents that hold secrets. While the profile is locked they are sealed under a
 * random key, which is kept under the passphrase. Each document shows whether it is sealed, so a
 * crash halfway through locking or unlocking loses nothing.
 */
public final class Vault {
  /** The document of the sign-in, which holds its tokens. */
  public static final String SIGN_IN = "sign-in";

  /** How the document of each device, which holds its secrets, begins. */
  public static final String DEVICE_PREFIX = "device-";

  private static final String LOCK = "passphrase";
  private static final int SHORTEST_PASSPHRASE = 8;

  private record Lock(int format, Bytes lockedKey) {}

  private record Stored(int format, @Nullable Bytes sealed) {}

  private record Opened(Lock lock, Secret key) {}

  private final ProfileFolder folder;
  private final String profile;
  private final Passphrase passphrase;
  private @Nullable Opened opened;

  Vault(ProfileFolder folder, String profile, Passphrase passphrase) {
    this.folder = folder;
    this.profile = profile;
    this.passphrase = passphrase;
  }

  public boolean isLocked() throws IOException {
    return folder.read(LOCK, Lock.class).isPresent();
  }

  public <T> Optional<T> read(String document, Class<T> type) throws IOException {
    Optional<byte[]> json = plain(document);
    return json.isEmpty()
        ? Optional.empty()
        : Optional.of(folder.parse(document, json.get(), type));
  }

  /** The caller holds the profile's lock. */
  public void write(String document, Record content) throws IOException {
    write(document, Json.write(content), key());
  }

  /** Locks the profile, or changes its passphrase. */
  public void lock(Secret fresh) throws IOException {
    if (fresh.length() < SHORTEST_PASSPHRASE) {
      throw new RolesealException.Invalid(
          "That passphrase is too short: use at least " + SHORTEST_PASSPHRASE + " characters.");
    }
    open();
    folder.locked(
        () -> {
          Secret key = key().orElseGet(() -> Secret.random(SealingKey.LENGTH));
          Lock lock = new Lock(ProfileFolder.FORMAT, PassphraseLock.lock(key, fresh));
          folder.write(LOCK, lock);
          remember(new Opened(lock, key));
          rewrite(Optional.of(key));
          return lock;
        });
  }

  /** Returns whether it was locked. */
  public boolean unlock() throws IOException {
    return key().isPresent()
        && folder.locked(
            () -> {
              rewrite(Optional.empty());
              return folder.delete(LOCK);
            });
  }

  /** Gets the passphrase now, so that nobody is asked for it while the profile's lock is held. */
  public void open() throws IOException {
    key();
  }

  private void rewrite(Optional<Secret> key) throws IOException {
    for (String document : folder.documents()) {
      if (document.equals(SIGN_IN) || document.startsWith(DEVICE_PREFIX)) {
        write(document, plain(document).orElseThrow(), key);
      }
    }
  }

  private Optional<byte[]> plain(String document) throws IOException {
    Optional<byte[]> json = folder.bytes(document);
    Bytes sealed =
        json.isEmpty() ? null : folder.parse(document, json.get(), Stored.class).sealed();
    if (sealed == null) {
      return json;
    }
    Secret key = key().orElseThrow(() -> folder.damaged(LOCK));
    try (Secret content = new SealingKey(key).open(document, sealed)) {
      return Optional.of(content.reveal());
    } catch (DamagedException e) {
      throw Failures.caused(folder.damaged(document), e);
    }
  }

  private void write(String document, byte[] json, Optional<Secret> key) throws IOException {
    if (key.isEmpty()) {
      folder.write(document, json);
      return;
    }
    try (Secret content = Secret.owning(json)) {
      Bytes sealed = new SealingKey(key.get()).seal(document, content);
      folder.write(document, new Stored(ProfileFolder.FORMAT, sealed));
    }
  }

  private synchronized void remember(Opened fresh) {
    opened = fresh;
  }

  /** Empty if the profile is not locked. */
  private synchronized Optional<Secret> key() throws IOException {
    Lock lock = folder.read(LOCK, Lock.class).orElse(null);
    if (lock == null) {
      return Optional.empty();
    } else if (opened == null || !opened.lock().equals(lock)) {
      opened = new Opened(lock, keyOf(lock));
    }
    return Optional.of(opened.key());
  }

  private Secret keyOf(Lock lock) throws IOException {
    String missing =
        "The profile %s is locked: use a terminal, or give its passphrase in ROLESEAL_PASSPHRASE"
            + " or ROLESEAL_PASSPHRASE_FILE.";
    String wrong =
        "That is not the passphrase of the profile %s: try again, or log in under a new profile.";
    try (Secret given = passphrase.get().orElseThrow(() -> refusal(missing))) {
      return Failures.typed(() -> PassphraseLock.open(lock.lockedKey(), given))
          .orElseThrow(() -> refusal(wrong));
    }
  }

  private RolesealException refusal(String sentence) {
    return new RolesealException.NotAllowed(sentence.formatted(Names.quote(profile)));
  }
}
