package org.roleseal.crypto.envelope;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.AgeException.Kind;

/** Whole age files for X25519 keys, as the {@code age} command writes and reads them. */
public final class Age {
  private Age() {}

  /** Writes a binary file; for text, pass {@link Armor#encoding}. Closes neither stream. */
  public static void encrypt(
      List<X25519Recipient> recipients, InputStream plaintext, OutputStream file)
      throws IOException {
    try (FileKey key = FileKey.random()) {
      List<Stanza> stanzas = recipients.stream().map(recipient -> recipient.wrap(key)).toList();
      file.write(Header.of(stanzas, key).encode().toArray());
      Payload.seal(key, plaintext, file);
    }
  }

  /** The plaintext of a binary or armored file, with the guarantees of {@link Payload#opening}. */
  public static InputStream decrypt(List<X25519Identity> identities, InputStream file)
      throws IOException {
    InputStream binary = Armor.decodeIfArmored(file);
    try (FileKey key = unwrap(identities, Header.read(binary))) {
      return Payload.opening(key, binary);
    }
  }

  private static FileKey unwrap(List<X25519Identity> identities, Header header)
      throws AgeException {
    if (header.needsPassphrase()) {
      throw new AgeException(
          Kind.NO_MATCH,
          "Files encrypted with a passphrase are not supported: open this one with age --decrypt.");
    }
    for (X25519Identity identity : identities) {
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
