package org.roleseal.client.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A hash table in a file that processes share, whose cost does not grow with its size. The file has
 * the heads of up to three indexes, and then rows of one length, each on one chain of each index.
 *
 * <p>Every step is one small write, and a new row is written before anything leads to it. So a
 * process that is killed loses only the change that it was making. Nothing is synced, and a power
 * cut may lose some rows; but each link leads to an earlier row, so every walk still ends.
 */
public final class RowFile {
  private static final int MAX_INDEXES = 3;
  private static final int LINKS_LENGTH = MAX_INDEXES * Integer.BYTES;

  /** It divides a page of memory, so that no row is written in two steps. */
  private static final int ROW_LENGTH = 128;

  private static final int BUCKETS = 1 << 16;

  public static final int CONTENT_LENGTH = ROW_LENGTH - LINKS_LENGTH;

  @FunctionalInterface
  public interface Use<T> {
    T of(RowFile rows) throws IOException;
  }

  /** A row as it was read. Its number counts from 1, and what a power cut has lost is zeros. */
  public static final class Row {
    private final int number;
    private final ByteBuffer bytes;

    private Row(int number, ByteBuffer bytes) {
      this.number = number;
      this.bytes = bytes;
    }

    public ByteBuffer content() {
      return bytes.slice(LINKS_LENGTH, CONTENT_LENGTH);
    }
  }

  private final FileChannel file;
  private final long firstRow;
  private int count;

  private RowFile(FileChannel file, int indexes) throws IOException {
    this.file = file;
    firstRow = (long) indexes * BUCKETS * Integer.BYTES;
    count = (int) (Math.max(0, file.size() - firstRow) / ROW_LENGTH);
  }

  /** Has the table to itself meanwhile. The path must be a real one, and uses do not nest. */
  public static <T> T use(Path path, int indexes, Use<T> use) throws IOException {
    return LockedFile.use(path, file -> use.of(new RowFile(file, indexes)));
  }

  public static void clear(Path path) throws IOException {
    LockedFile.use(path, file -> file.truncate(0));
  }

  /** The wanted rows among those that were added with this hash, the latest first. */
  public List<Row> find(int index, int hash, Predicate<ByteBuffer> wanted) throws IOException {
    List<Row> found = new ArrayList<>();
    for (int number = head(index, hash); number != 0; ) {
      Row row = read(number);
      if (wanted.test(row.content())) {
        found.add(row);
      }
      int earlier = row.bytes.getInt(index * Integer.BYTES);
      number = earlier > 0 && earlier < number ? earlier : 0;
    }
    return found;
  }

  public void forEach(Work<Row> visitor) throws IOException {
    for (int number = count; number > 0; number--) {
      visitor.on(read(number));
    }
  }

  /** Takes a hash for each index. The first index learns of the row last. */
  public void add(ByteBuffer content, int... hashes) throws IOException {
    ByteBuffer row = ByteBuffer.allocate(ROW_LENGTH);
    for (int index = 0; index < hashes.length; index++) {
      row.putInt(head(index, hashes[index]));
    }
    row.position(LINKS_LENGTH).put(content.duplicate().clear());
    LockedFile.write(file, offsetOf(count + 1), row.array());
    count++;
    byte[] number = ByteBuffer.allocate(Integer.BYTES).putInt(count).array();
    for (int index = hashes.length - 1; index >= 0; index--) {
      LockedFile.write(file, offsetOfHead(index, hashes[index]), number);
    }
  }

  /** The row stays on its chains, so what it was hashed by must not change. */
  public void overwrite(Row row, ByteBuffer content) throws IOException {
    byte[] bytes = new byte[CONTENT_LENGTH];
    content.get(0, bytes);
    LockedFile.write(file, offsetOf(row.number) + LINKS_LENGTH, bytes);
  }

  public void sync() throws IOException {
    file.force(true);
  }

  private Row read(int number) throws IOException {
    return new Row(
        number, LockedFile.read(file, offsetOf(number), ByteBuffer.allocate(ROW_LENGTH)));
  }

  private int head(int index, int hash) throws IOException {
    ByteBuffer head = ByteBuffer.allocate(Integer.BYTES);
    int number = LockedFile.read(file, offsetOfHead(index, hash), head).getInt(0);
    return number > 0 && number <= count ? number : 0;
  }

  private static long offsetOfHead(int index, int hash) {
    return ((long) index * BUCKETS + Math.floorMod(hash, BUCKETS)) * Integer.BYTES;
  }

  private long offsetOf(int number) {
    return firstRow + (number - 1L) * ROW_LENGTH;
  }
}
