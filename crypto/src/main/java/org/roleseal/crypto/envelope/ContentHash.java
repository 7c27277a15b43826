package org.roleseal.crypto.envelope;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;

/**
 * The hash by which a device knows a plaintext again. It is SHA-256, but each chunk after the first
 * mebibyte stands in it as its Poly1305 tag, since a transfer already spends one SHA-256 on every
 * sealed byte. Nobody without the key can make two contents collide.
 *
 * <p>A result that depends on the key begins with it, so whoever is given the result can repeat the
 * work. No result may leave the device in the clear. For one thread at a time.
 */
public final class ContentHash {
  private static final int HASHED_WHOLE = 1 << 20;
  private static final int LENGTH = 32;

  /** Is asked only if the content is long. An empty key gives plain SHA-256 at any length. */
  @FunctionalInterface
  public interface KeySource {
    Bytes key() throws IOException;
  }

  private final MessageDigest digest;
  private final KeySource source;
  private long length;
  private Bytes key = Bytes.EMPTY;
  private @Nullable OutputStream rest;

  public ContentHash(KeySource source) {
    this.source = source;
    digest = PayloadDigest.sha256();
  }

  /** The key with which a result begins, which is empty for plain SHA-256. */
  public static Bytes keyIn(Bytes result) {
    return result.length() == Aead.KEY_LENGTH + LENGTH
        ? Bytes.of(result.toArray(), 0, Aead.KEY_LENGTH)
        : Bytes.EMPTY;
  }

  public void update(byte[] bytes, int offset, int count) throws IOException {
    int whole = Math.clamp(HASHED_WHOLE - length, 0, count);
    digest.update(bytes, offset, whole);
    length += count;
    if (whole < count) {
      rest().write(bytes, offset + whole, count - whole);
    }
  }

  /** Ends the hash. */
  public Bytes finish() throws IOException {
    if (rest instanceof Tags tags) {
      tags.finish();
    }
    return Bytes.of(
        ByteBuffer.allocate(key.length() + LENGTH).put(key.buffer()).put(digest.digest()).array());
  }

  private OutputStream rest() throws IOException {
    if (rest == null) {
      key = source.key();
      var hashed = new DigestOutputStream(OutputStream.nullOutputStream(), digest);
      rest = key.length() == 0 ? hashed : new Tags(key, hashed);
    }
    return rest;
  }

  /** Many contents use the same key and nonces, which is safe as no tag is ever shown. */
  private static final class Tags extends FinishableStream {
    private final Aead aead;
    private long index;

    Tags(Bytes key, OutputStream sink) {
      super(sink, Payload.CHUNK_LENGTH);
      try (Secret secret = Secret.owning(key.toArray())) {
        aead = new Aead(secret);
      }
    }

    @Override
    void emit(byte[] bytes, int offset, int length, boolean last) throws IOException {
      sink.write(aead.tag(ChunkCipher.nonce(index++, last), new Span(bytes, offset, length)));
    }
  }
}
