package org.roleseal.crypto.envelope;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.envelope.AgeException.Kind;

/** Whole age files for age's own keys, as the {@code age} command writes and reads them. */
public final class Age {
  private Age() {}

  /** Writes a binary file; for text, pass {@link Armor#encoding}. Closes neither stream. */
  public static void encrypt(
      List<? extends Recipient> recipients, InputStream plaintext, OutputStream file)
      throws IOException {
    try (FileKey key = FileKey.random()) {
      file.write(header(recipients, key).encode().toArray());
      Payload.seal(key, plaintext, file);
    }
  }

  /** Refuses hybrid and classical recipients together, as age does. */
  public static Header header(List<? extends Recipient> recipients, FileKey key) {
    Recipient.checkNotMixed(recipients);
    return Header.of(recipients.stream().map(recipient -> recipient.wrap(key)).toList(), key);
  }

  /** The plaintext of a binary or armored file, with the guarantees of {@link Payload#opening}. */
  public static InputStream decrypt(List<? extends Identity> identities, InputStream file)
      throws IOException {
    InputStream binary = Armor.decodeIfArmored(file);
    try (FileKey key = unwrap(identities, Header.read(binary))) {
      return Payload.opening(key, binary);
    }
  }

  private static FileKey unwrap(List<? extends Identity> identities, Header header)
      throws AgeException {
    if (header.needsPassphrase()) {
      throw new AgeException(
          Kind.NO_MATCH,
          "Files encrypted with a passphrase are not supported: open this one with age --decrypt.");
    }
    for (Identity identity : identities) {
      Optional<FileKey> key = identity.unwrap(header);
      if (key.isPresent()) {
        return key.get();
      }
    }
    throw new AgeException(
        Kind.NO_MATCH,
        "The file is not encrypted to any of these keys: try another identity file.");
  }
}
