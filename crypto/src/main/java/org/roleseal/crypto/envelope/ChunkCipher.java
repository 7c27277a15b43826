package org.roleseal.crypto.envelope;

import java.nio.ByteBuffer;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;

/** Seals and opens the chunks of one payload, in any order. Each thread needs its own. */
final class ChunkCipher {
  private final Aead aead;

  ChunkCipher(FileKey key, Bytes payloadNonce) {
    try (Secret payloadKey = Hkdf.derive(key.secret(), payloadNonce, Bytes.utf8("payload"))) {
      aead = new Aead(payloadKey);
    }
  }

  private ChunkCipher(Aead aead) {
    this.aead = aead;
  }

  ChunkCipher copy() {
    return new ChunkCipher(new Aead(aead));
  }

  /** Returns the length of the sealed chunk. */
  int seal(long index, boolean last, Span plaintext, Span sealed) {
    return aead.seal(nonce(index, last), plaintext, sealed);
  }

  /** Whether this is the authentic chunk for that place in the payload. */
  boolean open(long index, boolean last, Span sealed, Span plaintext) {
    return aead.open(nonce(index, last), sealed, plaintext);
  }

  /** An 11-byte big-endian counter, then the flag. */
  static byte[] nonce(long index, boolean last) {
    return ByteBuffer.allocate(Aead.NONCE_LENGTH)
        .putLong(3, index)
        .put(11, (byte) (last ? 1 : 0))
        .array();
  }
}
