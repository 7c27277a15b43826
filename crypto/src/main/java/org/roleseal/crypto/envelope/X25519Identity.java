package org.roleseal.crypto.envelope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;

/** An age secret key, written {@code AGE-SECRET-KEY-1...}. No error quotes it. */
public final class X25519Identity implements AutoCloseable {
  static final String PREFIX = "AGE-SECRET-KEY-";

  private final Secret secret;
  private final Bytes publicKey;

  private X25519Identity(Secret secret) {
    this.secret = secret;
    this.publicKey = X25519.publicKey(secret);
  }

  public static X25519Identity generate() {
    return new X25519Identity(Secret.random(X25519.LENGTH));
  }

  /** Takes the secret over: closing the identity wipes it. */
  public static X25519Identity of(Secret secret) {
    if (secret.length() != X25519.LENGTH) {
      throw new InvalidInputException(
          "This is not an X25519 secret key, which has 32 bytes: make one with age-keygen.");
    }
    return new X25519Identity(secret);
  }

  /** Ignores white space around the key. */
  public static X25519Identity parse(String text) {
    String key = text.strip();
    if (key.startsWith("age1")) {
      throw new InvalidInputException(
          "This is a public key: give the secret key (" + PREFIX + "1...) that belongs to it.");
    } else if (key.startsWith(PREFIX + "PQ-1") || key.startsWith("AGE-PLUGIN-")) {
      throw X25519.otherKind();
    }
    return of(Secret.owning(Bech32.decode(PREFIX, key)));
  }

  /** The keys of an identity file: at least one, each on a line, among blank lines and comments. */
  public static List<X25519Identity> parseFile(byte[] file) {
    List<String> lines = SavedText.decode(file).lines().map(String::strip).toList();
    if (lines.contains(Header.VERSION_LINE) || lines.contains(Armor.BEGIN)) {
      throw new InvalidInputException(
          "The identity file is itself encrypted: open it with age --decrypt first.");
    }
    List<X25519Identity> identities = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      try {
        if (!line.isEmpty() && !line.startsWith("#")) {
          identities.add(parse(line));
        }
      } catch (InvalidInputException e) {
        identities.forEach(X25519Identity::close);
        throw new InvalidInputException(
            "Line " + (i + 1) + " of the identity file cannot be used. " + e.getMessage());
      }
    }
    if (identities.isEmpty()) {
      throw new InvalidInputException(
          "The identity file holds no key: choose the one with a line " + PREFIX + "1...");
    }
    return List.copyOf(identities);
  }

  /** The identity's own secret, not a copy: it lives until either is closed. */
  public Secret secret() {
    return secret;
  }

  /** The key as a line of an identity file. This is the secret itself. */
  public String reveal() {
    byte[] bytes = secret.reveal();
    try {
      return Bech32.encode(PREFIX, bytes);
    } finally {
      Arrays.fill(bytes, (byte) 0);
    }
  }

  public X25519Recipient recipient() {
    return new X25519Recipient(publicKey);
  }

  /** The file key, with the header verified under it; empty if no stanza is for this identity. */
  public Optional<FileKey> unwrap(Header header) throws AgeException {
    for (Stanza stanza : header.stanzas()) {
      Optional<FileKey> key =
          stanza.type().equals(X25519.STANZA_TYPE) ? unwrapStanza(stanza) : Optional.empty();
      if (key.isPresent()) {
        try {
          header.verify(key.get());
        } catch (AgeException e) {
          key.get().close();
          throw e;
        }
        return key;
      }
    }
    return Optional.empty();
  }

  private Optional<FileKey> unwrapStanza(Stanza stanza) throws AgeException {
    Bytes share =
        stanza.arguments().size() == 1
            ? RawBase64.decode(stanza.arguments().getFirst())
            : Bytes.EMPTY;
    if (share.length() != X25519.LENGTH || stanza.body().length() != FileKey.WRAPPED_LENGTH) {
      throw AgeException.malformedHeader("an X25519 stanza is malformed");
    }
    try (Secret shared =
            X25519
                .sharedSecret(secret, share)
                .orElseThrow(() -> AgeException.malformedHeader("an X25519 share has low order"));
        Secret wrappingKey = X25519.wrappingKey(shared, share, publicKey)) {
      return FileKey.unwrap(stanza.body(), wrappingKey);
    }
  }

  @Override
  public void close() {
    secret.close();
  }

  @Override
  public String toString() {
    return "X25519Identity[redacted]";
  }
}
