package org.roleseal.client.queue;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.DriveException;
import org.roleseal.client.io.Failures;

/**
 * The content of a file that is open, which all its channels share. It is read from a stored
 * version until the first write, which copies it into a buffer, so that a save in the queue needs
 * nothing that a colleague could remove. It is safe for many threads.
 */
public final class OpenFile {
  /** The position of a write at the end. */
  public static final long END = -1;

  /** A little less than the gateway takes. */
  private static final long MAX_SIZE = 160_000_000_000L;

  /** Reads a stored version. */
  @FunctionalInterface
  public interface Source {
    int read(Content.Stored version, long position, ByteBuffer into) throws IOException;
  }

  @FunctionalInterface
  private interface Reader {
    int read(long position, ByteBuffer into) throws IOException;
  }

  /** Its entry, under the space's lock. */
  final OpenFiles.Link link;

  private final FileUses uses;
  private volatile @Nullable WriteBuffer buffer;
  private volatile long size;
  private @Nullable IOException lastFailure;
  private boolean onlyEmptied;

  OpenFile(FileUses uses, OpenFiles.Link link, @Nullable WriteBuffer buffer, long size) {
    this.uses = uses;
    this.link = link;
    this.buffer = buffer;
    this.size = size;
  }

  public long size() {
    return size;
  }

  /** As its path shows it or, if the path has moved on, as it was. */
  public Stat stat() throws IOException {
    return uses.stat(this);
  }

  /** The version that reads come from, unless they come from the local disk. */
  public Optional<Content.Stored> stored() {
    return buffer == null ? Optional.ofNullable(link.origin) : Optional.empty();
  }

  public int read(long position, ByteBuffer into, Source source) throws IOException {
    if (buffer == null) {
      Content.Stored version = link.origin;
      return version == null ? -1 : source.read(version, position, into);
    }
    synchronized (this) {
      if (link.givenUp) {
        throw Errors.of(
            DriveException.Kind.UNEXPECTED, "A save of this file failed: open it again.");
      }
      return requireNonNull(buffer).read(position, into);
    }
  }

  public synchronized void write(long position, ByteBuffer from, Source source) throws IOException {
    long start = position == END ? size : position;
    int count = from.remaining();
    try {
      if (onlyEmptied) {
        uses.takeBackEmptying(this);
      }
      if (start > MAX_SIZE - count) {
        throw Errors.of(DriveException.Kind.FILE_TOO_LARGE, "A file has at most 160 GB: split it.");
      }
      uses.checkRoom(this, Math.max(size, start + count));
      WriteBuffer target = buffer;
      target = target == null || target.isWasteful() ? copy(size, source) : target;
      uses.noteWrite(this, true);
      target.write(start, from);
      changed(target);
    } catch (IOException e) {
      lastFailure = e;
      throw e;
    }
  }

  /** It only shortens. */
  public synchronized void truncate(long newSize, Source source) throws IOException {
    if (newSize >= size) {
      return;
    }
    WriteBuffer target = buffer;
    if (target == null || newSize == 0) {
      target = copy(newSize, source);
    } else {
      target.truncate(newSize);
    }
    uses.noteWrite(this, newSize > 0);
    changed(target);
  }

  /** Truncates it as an open does. */
  public synchronized void empty(Source source) throws IOException {
    if (size > 0) {
      truncate(0, source);
      onlyEmptied = true;
    }
  }

  /**
   * Puts the content into the queue. After a failed write it fails too, so that a part of a file
   * does not replace the whole.
   *
   * @param forGood whether an {@link Emptying} is to stand, whatever is written next
   */
  public synchronized void save(boolean forGood) throws IOException {
    if (!link.dirty) {
      return;
    } else if (lastFailure != null) {
      throw lastFailure;
    }
    uses.checkRoom(this, size);
    if (buffer == null) {
      buffer = WriteBuffer.empty(uses.queueFolder());
    }
    uses.save(this, requireNonNull(buffer).save(), onlyEmptied && !forGood);
  }

  public boolean hasUnsavedWrites() {
    return link.dirty;
  }

  /** Gives up one channel's use of it, and saves nothing. */
  public synchronized void release(boolean writer) throws IOException {
    if (uses.release(this, writer) && buffer != null) {
      buffer.close();
    }
  }

  private void changed(WriteBuffer target) {
    size = target.size();
    lastFailure = null;
    onlyEmptied = false;
  }

  /** Goes on in a new buffer, which has the start of the content. */
  private WriteBuffer copy(long length, Source source) throws IOException {
    WriteBuffer fresh = WriteBuffer.empty(uses.queueFolder());
    WriteBuffer spent = fresh;
    try {
      fill(fresh, length, (position, into) -> read(position, into, source));
      spent = buffer;
      buffer = fresh;
      return fresh;
    } finally {
      if (spent != null) {
        spent.close();
      }
    }
  }

  private static void fill(WriteBuffer target, long length, Reader from) throws IOException {
    ByteBuffer block = ByteBuffer.allocate((int) Math.min(length, WriteBuffer.BLOCK));
    while (target.size() < length) {
      block.clear().limit((int) Math.min(block.capacity(), length - target.size()));
      if (from.read(target.size(), block) < 0) {
        throw Failures.cutShort();
      }
      target.write(target.size(), block.flip());
    }
  }
}
