package org.roleseal.client.transfer;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Progress;
import org.roleseal.client.io.BulkStream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.MarkKey;

/** Counts the plaintext of one file as it passes, reports progress and, if asked, hashes it. */
public final class Meter {
  /** A content mark costs one more hash of the content, so a single larger file goes without. */
  private static final long LARGEST_MARKED = 128 << 20;

  private final Progress progress;
  private final MessageDigest hash = MarkKey.contentDigest();
  private final long maxHashed;
  private @Nullable Bytes taken;
  private long counted;
  private long skipUpTo;

  private Meter(Progress progress, long maxHashed) {
    this.progress = progress;
    this.maxHashed = maxHashed;
  }

  public static Meter of(Progress progress) {
    return new Meter(progress, -1);
  }

  public static Meter hashing(Progress progress) {
    return new Meter(progress, Long.MAX_VALUE);
  }

  /** Hashes a file that is small enough for a content mark. The size is 0 if it is unknown. */
  public static Meter marking(Progress progress, long size) {
    return size > LARGEST_MARKED ? of(progress) : new Meter(progress, LARGEST_MARKED);
  }

  /**
   * Starts the count again. The given number of leading bytes are reported as skipped, not as
   * moved.
   */
  public void rewind(long alreadyMoved) {
    progress.skipped(-counted);
    counted = 0;
    skipUpTo = alreadyMoved;
    hash.reset();
    taken = null;
  }

  public void pass(byte[] bytes, int offset, int length) {
    if (counted + length <= maxHashed) {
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
  public Bytes hash() {
    return hashIfKept().orElseThrow();
  }

  public Optional<Bytes> hashIfKept() {
    if (taken == null && counted <= maxHashed) {
      taken = Bytes.of(hash.digest());
    }
    return Optional.ofNullable(taken);
  }
}
