package org.roleseal.crypto.envelope;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Stanza;

/** A post-quantum age public key, written {@code age1pq1...}. */
public final class HybridRecipient implements Recipient {
  static final String PREFIX = "age1pq";
  private static final int SHOWN_AT_EACH_END = 30;

  private final Bytes publicKey;

  HybridRecipient(Bytes publicKey) {
    this.publicKey = publicKey;
  }

  static HybridRecipient parse(String key) {
    Bytes publicKey = Bytes.of(Bech32.decode(PREFIX, key));
    if (!Hybrid.isUsable(publicKey)) {
      throw new InvalidInputException(
          "This is not a usable post-quantum public key: make one with 'roleseal keygen'.");
    }
    return new HybridRecipient(publicKey);
  }

  /** Whether the stanza is of the type that these keys make. */
  public static boolean isKindOf(Stanza stanza) {
    return stanza.type().equals(Hybrid.STANZA_TYPE);
  }

  @Override
  public Stanza wrap(FileKey key) {
    Hybrid.Wrapped wrapped = Hybrid.wrap(publicKey, key);
    return new Stanza(
        Hybrid.STANZA_TYPE, List.of(RawBase64.encode(wrapped.share())), wrapped.body());
  }

  @Override
  public boolean isPostQuantum() {
    return true;
  }

  @Override
  public boolean hasKindIn(Header header) {
    return header.stanzas().stream().anyMatch(HybridRecipient::isKindOf);
  }

  @Override
  public String abbreviated() {
    String whole = toString();
    return whole.substring(0, SHOWN_AT_EACH_END)
        + "..."
        + whole.substring(whole.length() - SHOWN_AT_EACH_END);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HybridRecipient recipient && publicKey.equals(recipient.publicKey);
  }

  @Override
  public int hashCode() {
    return publicKey.hashCode();
  }

  @Override
  public String toString() {
    return Bech32.encode(PREFIX, publicKey.toArray());
  }
}
