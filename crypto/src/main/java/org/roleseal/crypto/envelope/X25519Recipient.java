package org.roleseal.crypto.envelope;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;

/** An age public key, written {@code age1...}. */
public final class X25519Recipient {
  private static final String PREFIX = "age";

  private final Bytes point;

  X25519Recipient(Bytes point) {
    this.point = point;
  }

  /** Ignores white space around the key. An {@link InvalidInputException} never quotes the text. */
  public static X25519Recipient parse(String text) {
    String key = text.strip();
    if (key.toUpperCase(Locale.ROOT).contains(X25519Identity.PREFIX)) {
      throw new InvalidInputException(
          "This is a secret key: give its public key (age1...), which age-keygen -y prints.");
    } else if (key.matches("age1(pq|tag|tagpq)1.*")) {
      throw X25519.otherKind();
    }
    Bytes point = Bytes.of(Bech32.decode(PREFIX, key));
    if (point.length() != X25519.LENGTH || hasLowOrder(point)) {
      throw new InvalidInputException(
          "This is not a usable X25519 public key: make one with age-keygen.");
    }
    return new X25519Recipient(point);
  }

  /** Whether a header is sealed to any such key. Only the key's holder can tell to which. */
  public static boolean anyIn(Header header) {
    return header.stanzas().stream().anyMatch(stanza -> stanza.type().equals(X25519.STANZA_TYPE));
  }

  /** A stanza from which only this recipient's identity gets the file key. */
  public Stanza wrap(FileKey key) {
    try (Secret ephemeral = Secret.random(X25519.LENGTH);
        Secret shared = X25519.sharedSecret(ephemeral, point).orElseThrow()) {
      Bytes share = X25519.publicKey(ephemeral);
      try (Secret wrappingKey = X25519.wrappingKey(shared, share, point)) {
        return new Stanza(
            X25519.STANZA_TYPE, List.of(RawBase64.encode(share)), key.wrap(wrappingKey));
      }
    }
  }

  private static boolean hasLowOrder(Bytes point) {
    try (Secret any = Secret.random(X25519.LENGTH)) {
      return X25519.sharedSecret(any, point).isEmpty();
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof X25519Recipient recipient && point.equals(recipient.point);
  }

  @Override
  public int hashCode() {
    return point.hashCode();
  }

  @Override
  public String toString() {
    return Bech32.encode(PREFIX, point.toArray());
  }
}
