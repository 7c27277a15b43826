package org.roleseal.client.queue;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.TreeMap;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.naming.Ids;

/**
 * A file's content on the local disk, in sealed blocks. Its file only grows, so what {@link #save}
 * gave stays readable whatever is written later. It holds one block in memory, and 8 bytes for each
 * other. For one thread at a time.
 */
final class WriteBuffer implements Closeable {
  static final int BLOCK = 64 << 10;

  /**
   * A record's block and length. The block -1 - N, with no length, cuts off all from block N on.
   */
  private static final int HEADING = Long.BYTES + Integer.BYTES;

  private static final int PAGE = 256;
  private static final long SPARE = 64 << 20;

  private final QueueFolder folder;
  private final String name;
  private final RandomAccessFile file;

  /** In pages, where the content of each block's latest record begins. A hole has 0. */
  private final TreeMap<Long, long[]> offsets = new TreeMap<>();

  private long length;
  private long size;
  private boolean scanned;
  private boolean listed;

  /** The block in memory. All that follows what is filled is zero. */
  private byte[] block = new byte[0];

  private long index = -1;
  private int filled;
  private boolean dirty;

  private WriteBuffer(QueueFolder folder, Content.Buffered start) throws IOException {
    this.folder = folder;
    name = start.buffer();
    length = start.length();
    size = start.size();
    file = folder.openBuffer(name);
  }

  static WriteBuffer empty(QueueFolder folder) throws IOException {
    return of(folder, new Content.Buffered(Ids.random(), 0, 0));
  }

  /** Reads nothing yet. Only the latest that was saved of a buffer may be written to. */
  static WriteBuffer of(QueueFolder folder, Content.Buffered saved) throws IOException {
    return new WriteBuffer(folder, saved);
  }

  long size() {
    return size;
  }

  /** Whether most of its file is blocks that were written again. */
  boolean isWasteful() {
    return length > 2 * size + SPARE;
  }

  int read(long position, ByteBuffer into) throws IOException {
    long end = position + Math.min(into.remaining(), size - position);
    for (long at = position; at < end; ) {
      int start = (int) (at % BLOCK);
      int count = (int) Math.min(end - at, BLOCK - start);
      turnTo(at / BLOCK, true);
      makeRoom(start + count);
      into.put(block, start, count);
      at += count;
    }
    return position >= size ? -1 : (int) (end - position);
  }

  void write(long position, ByteBuffer from) throws IOException {
    for (long at = position; from.hasRemaining(); ) {
      int start = (int) (at % BLOCK);
      int count = Math.min(from.remaining(), BLOCK - start);
      turnTo(at / BLOCK, count < BLOCK);
      makeRoom(start + count);
      from.get(block, start, count);
      filled = Math.max(filled, start + count);
      dirty = true;
      at += count;
      size = Math.max(size, at);
    }
  }

  /** The new size must be smaller. */
  void truncate(long newSize) throws IOException {
    turnTo(newSize / BLOCK, true);
    append(-1 - (index + 1), Bytes.EMPTY);
    int kept = Math.min(filled, (int) (newSize % BLOCK));
    Arrays.fill(block, kept, filled, (byte) 0);
    filled = kept;
    dirty = true;
    size = newSize;
  }

  /** Returns once all that was written is on the disk. */
  Content.Buffered save() throws IOException {
    flush();
    try {
      file.getFD().sync();
    } catch (IOException e) {
      throw folder.explained(e);
    }
    if (!listed) {
      folder.sync();
      listed = true;
    }
    return new Content.Buffered(name, length, size);
  }

  @Override
  public void close() throws IOException {
    Arrays.fill(block, (byte) 0);
    folder.closeBuffer(name, file);
  }

  private void turnTo(long wanted, boolean withContent) throws IOException {
    if (wanted == index) {
      return;
    }
    scan();
    flush();
    long[] page = offsets.get(wanted / PAGE);
    long offset = page == null || !withContent ? 0 : page[(int) (wanted % PAGE)];
    byte[] content = offset == 0 ? null : contentAt(offset, wanted);
    Arrays.fill(block, 0, filled, (byte) 0);
    block = content == null ? block : content;
    filled = content == null ? 0 : content.length;
    index = wanted;
  }

  /** A small file never pays for a whole block. */
  private void makeRoom(int needed) {
    if (block.length < needed) {
      block = Arrays.copyOf(block, Math.min(BLOCK, 2 * needed));
    }
  }

  private void flush() throws IOException {
    if (dirty) {
      try (Secret plain = Secret.owning(Arrays.copyOf(block, filled))) {
        append(index, folder.key().seal(place(length + HEADING, index), plain));
      }
      dirty = false;
    }
  }

  private void append(long number, Bytes sealed) throws IOException {
    ByteBuffer record = ByteBuffer.allocate(HEADING + sealed.length());
    try {
      file.seek(length);
      file.write(record.putLong(number).putInt(sealed.length()).put(sealed.buffer()).array());
    } catch (IOException e) {
      throw folder.explained(e);
    }
    note(number, length + HEADING);
    length += record.capacity();
  }

  private byte[] contentAt(long offset, long number) throws IOException {
    file.seek(offset - Integer.BYTES);
    byte[] sealed = new byte[file.readInt()];
    file.readFully(sealed);
    try (Secret plain = folder.key().open(place(offset, number), Bytes.of(sealed))) {
      return plain.reveal();
    } catch (DamagedException e) {
      throw Failures.caused(folder.damaged(), e);
    }
  }

  private void scan() throws IOException {
    if (scanned) {
      return;
    } else if (file.length() < length) {
      throw folder.damaged();
    }
    ByteBuffer heading = ByteBuffer.allocate(HEADING);
    long highest = -1;
    for (long at = 0; at < length; at += HEADING + heading.getInt(Long.BYTES)) {
      file.seek(at);
      file.readFully(heading.array());
      long number = heading.getLong(0);
      int sealed = heading.getInt(Long.BYTES);
      if (sealed < 0 || sealed > 2 * BLOCK || (number < 0) != (sealed == 0)) {
        throw folder.damaged();
      }
      highest = number < 0 ? Math.min(highest, -2 - number) : Math.max(highest, number);
      note(number, at + HEADING);
    }
    if (highest > size / BLOCK) {
      throw folder.damaged();
    }
    scanned = true;
  }

  private void note(long number, long offset) {
    if (number >= 0) {
      offsets.computeIfAbsent(number / PAGE, _ -> new long[PAGE])[(int) (number % PAGE)] = offset;
      return;
    }
    long first = -1 - number;
    offsets.tailMap(first / PAGE, false).clear();
    long[] page = offsets.get(first / PAGE);
    if (page != null) {
      Arrays.fill(page, (int) (first % PAGE), PAGE, 0);
    }
  }

  private String place(long offset, long number) {
    return name + "/" + offset + "/" + number;
  }
}
