package org.roleseal.crypto.envelope;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;

/** A classical age public key, written {@code age1...}. */
public final class X25519Recipient implements Recipient {
  static final int TEXT_LENGTH = 62;
  private static final String PREFIX = "age";

  private final Bytes point;

  X25519Recipient(Bytes point) {
    this.point = point;
  }

  /** For where no other kind will do. What a person gives goes to {@link Recipient#parse}. */
  public static X25519Recipient parse(String text) {
    Bytes point = Bytes.of(Bech32.decode(PREFIX, text.strip()));
    if (point.length() != X25519.LENGTH || X25519.hasLowOrder(point)) {
      throw new InvalidInputException(
          "This is not a usable X25519 public key: make a key with 'roleseal keygen'.");
    }
    return new X25519Recipient(point);
  }

  @Override
  public boolean hasKindIn(Header header) {
    return header.stanzas().stream().anyMatch(stanza -> stanza.type().equals(X25519.STANZA_TYPE));
  }

  @Override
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

  @Override
  public boolean isPostQuantum() {
    return false;
  }

  @Override
  public String abbreviated() {
    return toString();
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
