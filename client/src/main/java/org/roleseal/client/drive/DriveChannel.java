package org.roleseal.client.drive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.util.Objects;
import org.roleseal.client.DriveAttributes;
import org.roleseal.client.io.Step;
import org.roleseal.client.io.Work;
import org.roleseal.client.queue.OpenFile;

/** An open file of a drive. It cannot be mapped or locked. */
public final class DriveChannel extends FileChannel {
  private static final int TRANSFER = 256 << 10;

  private final Mount mount;
  private final DrivePath path;
  private final Subject subject;
  private final OpenMode mode;
  private final Handle handle;
  private final Object moving = new Object();
  private long position;

  DriveChannel(Mount mount, DrivePath path, Subject subject, OpenMode mode, Handle handle) {
    this.mount = mount;
    this.path = path;
    this.subject = subject;
    this.mode = mode;
    this.handle = handle;
  }

  public DriveAttributes attributes() throws IOException {
    return run(handle::attributes);
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    synchronized (moving) {
      int count = read(into, position);
      position += Math.max(count, 0);
      return count;
    }
  }

  @Override
  public int read(ByteBuffer into, long from) throws IOException {
    checkNotNegative(from);
    if (!mode.reads()) {
      throw new NonReadableChannelException();
    }
    return run(() -> into.hasRemaining() ? handle.read(from, into) : 0);
  }

  @Override
  public long read(ByteBuffer[] buffers, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, buffers.length);
    long total = 0;
    for (int i = offset; i < offset + length; i++) {
      int count = read(buffers[i]);
      if (count < 0) {
        return total == 0 ? -1 : total;
      }
      total += count;
    }
    return total;
  }

  @Override
  public int write(ByteBuffer from) throws IOException {
    synchronized (moving) {
      int count = write(from, position);
      position += count;
      return count;
    }
  }

  /** As on Linux, a channel that appends does so at any position. */
  @Override
  public int write(ByteBuffer from, long to) throws IOException {
    checkNotNegative(to);
    checkWrites();
    int count = from.remaining();
    perform(
        open -> {
          if (count > 0) {
            open.write(mode.appends() ? OpenFile.END : to, from);
          }
        });
    if (mode.forcesEachWrite()) {
      force(true);
    }
    return count;
  }

  @Override
  public long write(ByteBuffer[] buffers, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, buffers.length);
    long total = 0;
    for (int i = offset; i < offset + length; i++) {
      total += write(buffers[i]);
    }
    return total;
  }

  @Override
  public long position() throws IOException {
    synchronized (moving) {
      return run(() -> mode.appends() ? handle.size() : position);
    }
  }

  @Override
  public FileChannel position(long newPosition) throws IOException {
    checkNotNegative(newPosition);
    synchronized (moving) {
      position = run(() -> newPosition);
    }
    return this;
  }

  @Override
  public long size() throws IOException {
    return run(handle::size);
  }

  @Override
  public FileChannel truncate(long size) throws IOException {
    checkNotNegative(size);
    checkWrites();
    perform(open -> open.truncate(size));
    synchronized (moving) {
      position = Math.min(position, size);
    }
    return this;
  }

  @Override
  public void force(boolean all) throws IOException {
    perform(open -> open.force(all));
  }

  @Override
  public long transferTo(long from, long count, WritableByteChannel target) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(count, TRANSFER));
    long done = 0;
    while (read(buffer.clear().limit((int) Math.min(count - done, TRANSFER)), from + done) > 0) {
      done += target.write(buffer.flip());
      if (buffer.hasRemaining()) {
        break;
      }
    }
    return done;
  }

  @Override
  public long transferFrom(ReadableByteChannel source, long to, long count) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(count, TRANSFER));
    long done = 0;
    while (source.read(buffer.clear().limit((int) Math.min(count - done, TRANSFER))) > 0) {
      done += write(buffer.flip(), to + done);
    }
    return done;
  }

  @Override
  public MappedByteBuffer map(MapMode mapMode, long from, long size) {
    throw new UnsupportedOperationException("A drive's file cannot be mapped.");
  }

  @Override
  public FileLock lock(long from, long size, boolean shared) throws IOException {
    throw new IOException("A drive's file cannot be locked.");
  }

  @Override
  public FileLock tryLock(long from, long size, boolean shared) throws IOException {
    return lock(from, size, shared);
  }

  @Override
  protected void implCloseChannel() throws IOException {
    mount.log.run(
        subject,
        () -> {
          handle.close();
          return this;
        });
    if (mode.deletesOnClose()) {
      Files.deleteIfExists(path);
    }
  }

  private void perform(Work<Handle> work) throws IOException {
    run(
        () -> {
          work.on(handle);
          return this;
        });
  }

  private <T> T run(Step<T> step) throws IOException {
    if (!isOpen() || mount.isClosed()) {
      throw new ClosedChannelException();
    }
    return mount.log.run(subject, step);
  }

  private void checkWrites() {
    if (!mode.writes()) {
      throw new NonWritableChannelException();
    }
  }

  private static void checkNotNegative(long number) {
    if (number < 0) {
      throw new IllegalArgumentException("A position or a size cannot be negative.");
    }
  }
}
