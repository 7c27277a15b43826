package org.roleseal.crypto.stanza;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.postquantum.MarkSecret;
import org.roleseal.crypto.signing.SealingKey;

/**
 * The key that one user's devices share for content marks. A mark is the hash of a version's
 * plaintext, encrypted with a fresh salt and bound to that version's name, id and number. It lets
 * those devices recognise the content without its file key, and tells nobody else anything.
 */
public final class MarkKey {
  private final SealingKey key;

  public MarkKey(MarkSecret secret) {
    key = new SealingKey(secret.value());
  }

  /** What gives the hash of a plaintext. */
  public static MessageDigest contentDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java runtime cannot compute SHA-256.", e);
    }
  }

  public Bytes mark(FileIdentity file, Bytes hash) {
    try (Secret content = Secret.owning(hash.toArray())) {
      return key.seal(place(file), content);
    }
  }

  /** Empty unless the mark was made under this key for this name, id and version. */
  public Optional<Bytes> hashIn(FileIdentity file, Bytes mark) {
    try (Secret content = key.open(place(file), mark)) {
      return Optional.of(Bytes.of(content.reveal()));
    } catch (DamagedException e) {
      return Optional.empty();
    }
  }

  private static String place(FileIdentity file) {
    return file.fileId() + "/" + file.version() + "/" + file.name();
  }
}
