package org.roleseal.crypto.envelope;

import java.util.List;
import java.util.Locale;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Stanza;

/** An age public key. Its {@code toString} is the whole key, as age writes it. */
public sealed interface Recipient permits HybridRecipient, X25519Recipient {
  /**
   * Reads {@code age1pq1...} or {@code age1...}, and ignores white space around it.
   *
   * @throws InvalidInputException for anything else; the message never quotes the text
   */
  static Recipient parse(String text) {
    String key = text.strip();
    if (key.toUpperCase(Locale.ROOT).contains(X25519Identity.PREFIX)) {
      throw new InvalidInputException(
          "This is a secret key: give its public key (age1...), which is in a comment of its"
              + " file.");
    } else if (key.startsWith(HybridRecipient.PREFIX + "1")) {
      return HybridRecipient.parse(key);
    } else if (key.matches("(?s)age1[a-z][a-z0-9.+_-]{1,30}1.{40,}|ssh-.*") && !isX25519Long(key)) {
      throw new InvalidInputException(
          "This is a hardware, plugin or SSH key, which is not supported: make a key with"
              + " 'roleseal keygen'.");
    }
    return X25519Recipient.parse(key);
  }

  /** Refuses hybrid keys beside classical ones, since a file is as weak as its weakest key. */
  static void checkNotMixed(List<? extends Recipient> recipients) {
    if (recipients.stream().map(Recipient::isPostQuantum).distinct().count() > 1) {
      throw new InvalidInputException(
          "A classical key (age1...) would undo the post-quantum ones (age1pq1...) beside it: give"
              + " only keys that 'roleseal keygen' made.");
    }
  }

  /** A key of this length with a stray 1 in it is more likely mistyped than of another kind. */
  private static boolean isX25519Long(String key) {
    return key.length() == X25519Recipient.TEXT_LENGTH;
  }

  /** A stanza from which only this recipient's identity gets the file key. */
  Stanza wrap(FileKey key);

  /** Whether what is wrapped to this key stays secret from a quantum computer. */
  boolean isPostQuantum();

  /** Whether a header is sealed to any key of this kind. Only a key's holder can tell to which. */
  boolean hasKindIn(Header header);

  /** The key as a sentence can hold it: a hybrid key has 1,959 characters, and loses its middle. */
  String abbreviated();
}
