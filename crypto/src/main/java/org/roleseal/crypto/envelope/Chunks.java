package org.roleseal.crypto.envelope;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.AgeException.Kind;

/**
 * The chunks of one payload, in any order. Each is authentic in its place, but the length is only a
 * claim until the last chunk has opened. For one thread at a time.
 */
public final class Chunks {
  private final ChunkCipher cipher;
  private final long length;
  private final byte[] sealed = new byte[Payload.SEALED_CHUNK_LENGTH];

  /** The key may be closed once this returns. */
  public Chunks(FileKey key, Bytes nonce, long plaintextLength) throws AgeException {
    if (nonce.length() != Payload.NONCE_LENGTH || plaintextLength < 0) {
      throw AgeException.cutShort(Kind.PAYLOAD);
    }
    cipher = new ChunkCipher(key, nonce);
    length = plaintextLength;
  }

  /** The index of the last chunk. Even an empty payload has one. */
  public long last() {
    return Math.max(0, length - 1) / Payload.CHUNK_LENGTH;
  }

  /** Where a chunk begins in the sealed payload. After the last, that is the payload's end. */
  public long offset(long index) {
    return index > last()
        ? Payload.sealedLength(length)
        : Payload.NONCE_LENGTH + index * Payload.SEALED_CHUNK_LENGTH;
  }

  /** The index of the chunk that holds this byte of the sealed payload, which follows the nonce. */
  public long indexAt(long offset) {
    return (offset - Payload.NONCE_LENGTH) / Payload.SEALED_CHUNK_LENGTH;
  }

  public int plaintextLength(long index) {
    Objects.checkIndex(index, last() + 1);
    return (int) Math.min(Payload.CHUNK_LENGTH, length - index * Payload.CHUNK_LENGTH);
  }

  /** Opens the chunk that the stream is at, and returns the length of its plaintext. */
  public int open(long index, InputStream payload, byte[] plaintext) throws IOException {
    int sealedLength = plaintextLength(index) + Aead.TAG_LENGTH;
    if (payload.readNBytes(sealed, 0, sealedLength) < sealedLength) {
      throw AgeException.cutShort(Kind.PAYLOAD);
    } else if (!cipher.open(
        index, index == last(), new Span(sealed, 0, sealedLength), Span.of(plaintext))) {
      throw AgeException.damaged(
          Kind.PAYLOAD, "The file is cut short or damaged at chunk " + (index + 1));
    }
    return sealedLength - Aead.TAG_LENGTH;
  }

  /**
   * Opens the chunk that the stream is at and all after it, reads the stream to its end, and fails
   * unless the payload has the length that was claimed. Closes neither stream.
   */
  public void openRest(long index, InputStream payload, OutputStream plaintext) throws IOException {
    long left = length - index * Payload.CHUNK_LENGTH;
    try (Pipeline chunks = Pipeline.ofDownload(payload, index, () -> new Batch.Opening(cipher))) {
      for (Span span; (span = chunks.next()) != null; ) {
        left -= span.length();
        if (left < 0) {
          throw AgeException.damaged(Kind.PAYLOAD, "Other data follows the end of the file");
        }
        plaintext.write(span.array(), span.offset(), span.length());
      }
    }
    if (left > 0) {
      throw AgeException.cutShort(Kind.PAYLOAD);
    }
  }

  /**
   * Adds to the digest what this plaintext would be when sealed, to learn whether it is the
   * payload's. The sealed bytes go nowhere else, as their nonce has been used.
   */
  public void digest(long index, byte[] plaintext, PayloadDigest digest) {
    digest.update(sealed, 0, seal(index, plaintext));
  }

  /** What this plaintext would be when sealed. Its nonce has been used, so it must not be sent. */
  public Bytes sealAgain(long index, byte[] plaintext) {
    return Bytes.of(sealed, 0, seal(index, plaintext));
  }

  private int seal(long index, byte[] plaintext) {
    Span chunk = new Span(plaintext, 0, plaintextLength(index));
    return cipher.seal(index, index == last(), chunk, Span.of(sealed));
  }
}
