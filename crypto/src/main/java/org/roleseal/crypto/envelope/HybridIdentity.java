package org.roleseal.crypto.envelope;

import java.util.Arrays;
import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;

/** A post-quantum age secret key, written {@code AGE-SECRET-KEY-PQ-1...}. */
public final class HybridIdentity implements Identity {
  static final String PREFIX = "AGE-SECRET-KEY-PQ-";

  private final Secret seed;

  private HybridIdentity(Secret seed) {
    this.seed = seed;
  }

  public static HybridIdentity generate() {
    return new HybridIdentity(Secret.random(Hybrid.SEED_LENGTH));
  }

  /** Takes the secret over: closing the identity wipes it. */
  public static HybridIdentity of(Secret seed) {
    if (seed.length() != Hybrid.SEED_LENGTH) {
      seed.close();
      throw new InvalidInputException(
          "This is not a post-quantum secret key, which has 32 bytes: make one with 'roleseal"
              + " keygen'.");
    }
    return new HybridIdentity(seed);
  }

  static HybridIdentity parse(String key) {
    return of(Secret.owning(Bech32.decode(PREFIX, key)));
  }

  @Override
  public HybridRecipient recipient() {
    return new HybridRecipient(Hybrid.publicKey(seed));
  }

  @Override
  public String reveal() {
    byte[] bytes = seed.reveal();
    try {
      return Bech32.encode(PREFIX, bytes);
    } finally {
      Arrays.fill(bytes, (byte) 0);
    }
  }

  @Override
  public Optional<FileKey> unwrap(Header header) throws AgeException {
    return header.unwrap(Hybrid.STANZA_TYPE, this::unwrapStanza);
  }

  private Optional<FileKey> unwrapStanza(Stanza stanza) throws AgeException {
    Bytes share =
        stanza.arguments().size() == 1
            ? RawBase64.decode(stanza.arguments().getFirst())
            : Bytes.EMPTY;
    if (share.length() != Hybrid.SHARE_LENGTH || stanza.body().length() != FileKey.WRAPPED_LENGTH) {
      throw AgeException.malformedHeader("an mlkem768x25519 stanza is malformed");
    }
    if (Hybrid.endsInLowOrderPoint(share)) {
      throw AgeException.malformedHeader("an mlkem768x25519 share has low order");
    }
    return Hybrid.unwrap(seed, new Hybrid.Wrapped(share, stanza.body()));
  }

  @Override
  public void close() {
    seed.close();
  }

  @Override
  public String toString() {
    return "HybridIdentity[redacted]";
  }
}
