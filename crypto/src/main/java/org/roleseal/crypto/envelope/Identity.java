package org.roleseal.crypto.envelope;

import java.util.Optional;
import org.roleseal.crypto.InvalidInputException;

/** An age secret key. Closing it wipes it, and no error quotes it. */
public sealed interface Identity extends AutoCloseable permits HybridIdentity, X25519Identity {
  /**
   * Reads {@code AGE-SECRET-KEY-PQ-1...} or {@code AGE-SECRET-KEY-1...}, and ignores white space
   * around it. {@link Identities} reads whole files.
   */
  static Identity parse(String text) {
    String key = text.strip();
    if (key.startsWith("age1")) {
      throw new InvalidInputException(
          "This is a public key: give the secret key (AGE-SECRET-KEY-...) that belongs to it.");
    }
    return key.startsWith(HybridIdentity.PREFIX)
        ? HybridIdentity.parse(key)
        : X25519Identity.parse(key);
  }

  Recipient recipient();

  /** The key as a line of an identity file. This is the secret itself. */
  String reveal();

  /** The file key, with the header verified under it; empty if no stanza is for this identity. */
  Optional<FileKey> unwrap(Header header) throws AgeException;

  @Override
  void close();
}
