package org.roleseal.client.transfer;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Progress;
import org.roleseal.client.io.BulkStream;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.ContentHash;
import org.roleseal.crypto.envelope.Hkdf;

/** Counts the plaintext of one file as it passes, reports progress and, if asked, hashes it. */
public final class Meter {
  private final Progress progress;
  private final ContentHash.@Nullable KeySource key;
  private @Nullable ContentHash hash;
  private @Nullable Bytes taken;
  private long counted;
  private long skipUpTo;

  private Meter(Progress progress, ContentHash.@Nullable KeySource key) {
    this.progress = progress;
    this.key = key;
    hash = key == null ? null : new ContentHash(key);
  }

  public static Meter of(Progress progress) {
    return new Meter(progress, null);
  }

  /** Its hash of some content is the same each time on this device. */
  public static Meter hashing(Session session, Progress progress) {
    return new Meter(progress, () -> keyOf(session));
  }

  /**
   * Starts the count again. The given number of leading bytes are reported as skipped, not as
   * moved.
   */
  public void rewind(long alreadyMoved) {
    progress.skipped(-counted);
    counted = 0;
    skipUpTo = alreadyMoved;
    hash = key == null ? null : new ContentHash(key);
    taken = null;
  }

  public void pass(byte[] bytes, int offset, int length) throws IOException {
    if (hash != null) {
      hash.update(bytes, offset, length);
    }
    if (counted < skipUpTo) {
      progress.skipped(length);
    } else {
      progress.moved(length);
    }
    counted += length;
  }

  public InputStream watching(InputStream plaintext) {
    return new BulkStream() {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = plaintext.read(into, offset, length);
        pass(into, offset, Math.max(count, 0));
        return count;
      }
    };
  }

  public OutputStream watching(OutputStream plaintext) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        plaintext.write(bytes, offset, length);
        pass(bytes, offset, length);
      }
    };
  }

  /** Counts what is left of a file of this size as done with. */
  public void skipRest(long size) {
    progress.skipped(size - counted);
    counted = size;
  }

  /** The hash of all that has passed, which must not leave the device in the clear. */
  public Bytes hash() throws IOException {
    return hashIfKept().orElseThrow();
  }

  public Optional<Bytes> hashIfKept() throws IOException {
    if (taken == null && hash != null) {
      taken = hash.finish();
    }
    return Optional.ofNullable(taken);
  }

  /** Reads a file only to hash it, so its bytes are reported as skipped. */
  public Bytes hashOf(SourceFile file) throws IOException {
    rewind(Long.MAX_VALUE);
    return read(file);
  }

  /** The same under another key, as {@link ContentHash#keyIn} gives it. */
  public Bytes hashOf(SourceFile file, Bytes otherKey) throws IOException {
    rewind(Long.MAX_VALUE);
    hash = new ContentHash(() -> otherKey);
    return read(file);
  }

  private Bytes read(SourceFile file) throws IOException {
    try (InputStream content = file.open(this)) {
      content.transferTo(OutputStream.nullOutputStream());
    }
    return hash();
  }

  private static Bytes keyOf(Session session) throws IOException {
    Secret device = session.device().withKeys().secret();
    try (Secret key = Hkdf.derive(device, Bytes.EMPTY, Label.CONTENT_HASH_KEY.over())) {
      return Bytes.of(key.reveal());
    }
  }
}
