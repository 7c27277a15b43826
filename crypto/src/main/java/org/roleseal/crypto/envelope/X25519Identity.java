package org.roleseal.crypto.envelope;

import java.util.Arrays;
import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;

/** A classical age secret key, written {@code AGE-SECRET-KEY-1...}. */
public final class X25519Identity implements Identity {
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
          "This is not an X25519 secret key, which has 32 bytes: make a key with 'roleseal"
              + " keygen'.");
    }
    return new X25519Identity(secret);
  }

  static X25519Identity parse(String key) {
    return of(Secret.owning(Bech32.decode(PREFIX, key)));
  }

  /** The identity's own secret, not a copy: it lives until either is closed. */
  public Secret secret() {
    return secret;
  }

  @Override
  public String reveal() {
    byte[] bytes = secret.reveal();
    try {
      return Bech32.encode(PREFIX, bytes);
    } finally {
      Arrays.fill(bytes, (byte) 0);
    }
  }

  @Override
  public X25519Recipient recipient() {
    return new X25519Recipient(publicKey);
  }

  @Override
  public Optional<FileKey> unwrap(Header header) throws AgeException {
    return header.unwrap(X25519.STANZA_TYPE, this::unwrapStanza);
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
