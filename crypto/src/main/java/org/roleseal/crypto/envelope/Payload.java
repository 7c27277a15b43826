package org.roleseal.crypto.envelope;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.envelope.AgeException.Kind;

/** What follows the header: a nonce, then the content in authenticated chunks of 64 KiB. */
public final class Payload {
  public static final int NONCE_LENGTH = 16;
  public static final int CHUNK_LENGTH = 64 << 10;
  public static final int SEALED_CHUNK_LENGTH = CHUNK_LENGTH + Aead.TAG_LENGTH;

  private Payload() {}

  /** Seals all of the plaintext and returns its length. Closes neither stream. */
  public static long seal(FileKey key, InputStream plaintext, OutputStream sealed)
      throws IOException {
    return seal(key, Bytes.random(NONCE_LENGTH), plaintext, sealed);
  }

  /**
   * Seals under a given nonce, to go on with a payload that was begun before. Two different
   * plaintexts under one key and nonce give both away, so the caller must let nothing out before it
   * knows that what went out earlier has come out the same again.
   */
  public static long seal(FileKey key, Bytes nonce, InputStream plaintext, OutputStream sealed)
      throws IOException {
    ChunkCipher cipher = start(key, nonce, sealed);
    long written = NONCE_LENGTH;
    try (Pipeline chunks = new Pipeline(plaintext, 0, () -> new Batch.Sealing(cipher))) {
      for (Span span; (span = chunks.next()) != null; written += span.length()) {
        sealed.write(span.array(), span.offset(), span.length());
      }
    }
    sealed.flush();
    return plaintextLength(written);
  }

  /**
   * Returns a stream that seals what is written to it, as {@link #seal} does. The key may be closed
   * once this returns.
   */
  public static FinishableStream sealing(FileKey key, OutputStream sealed) throws IOException {
    return new SealingStream(start(key, Bytes.random(NONCE_LENGTH), sealed), sealed);
  }

  /**
   * The plaintext. Every byte that it yields is authentic, but the content is known to be whole
   * only when the stream has reached its end. After a failure it keeps failing. The key may be
   * closed once this returns; closing the stream closes {@code sealed}.
   */
  public static InputStream opening(FileKey key, InputStream sealed) throws IOException {
    byte[] nonce = sealed.readNBytes(NONCE_LENGTH);
    if (nonce.length < NONCE_LENGTH) {
      // The format's test vectors count the nonce with the header.
      throw AgeException.cutShort(Kind.HEADER);
    }
    return new OpeningStream(new ChunkCipher(key, Bytes.of(nonce)), 0, sealed);
  }

  /** The length of the payload, nonce included, for so much plaintext. */
  public static long sealedLength(long plaintextLength) {
    if (plaintextLength < 0) {
      throw new IllegalArgumentException("A length cannot be negative.");
    }
    long chunks = Math.max(1, Math.ceilDiv(plaintextLength, CHUNK_LENGTH));
    return Math.addExact(plaintextLength, NONCE_LENGTH + chunks * Aead.TAG_LENGTH);
  }

  /** The inverse of {@link #sealedLength}; a {@link DamagedException} if there is none. */
  public static long plaintextLength(long sealedLength) {
    if (sealedLength >= sealedLength(0)) {
      long chunked = sealedLength - NONCE_LENGTH;
      long last = (chunked - 1) % SEALED_CHUNK_LENGTH + 1;
      if (last > Aead.TAG_LENGTH || chunked == Aead.TAG_LENGTH) {
        return chunked - Math.ceilDiv(chunked, SEALED_CHUNK_LENGTH) * Aead.TAG_LENGTH;
      }
    }
    throw new DamagedException(
        "No sealed payload is " + sealedLength + " bytes long: it is cut short or damaged.");
  }

  private static ChunkCipher start(FileKey key, Bytes nonce, OutputStream sealed)
      throws IOException {
    if (nonce.length() != NONCE_LENGTH) {
      throw new IllegalArgumentException("A payload's nonce has 16 bytes.");
    }
    var cipher = new ChunkCipher(key, nonce);
    sealed.write(nonce.toArray());
    return cipher;
  }
}
