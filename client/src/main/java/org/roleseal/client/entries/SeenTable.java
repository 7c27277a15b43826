package org.roleseal.client.entries;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.roleseal.client.io.Work;
import org.roleseal.crypto.Bytes;

/**
 * A hash table in a file, which finds what a device has seen by id, by tag and by folder, whatever
 * the size of the space. The file has a count, the heads of the chains, and then rows of one
 * length.
 *
 * <p>A row never changes its chains: an entry that is moved or renamed gets a new one. Each link
 * leads to an earlier row, so every walk ends, whatever a power cut has lost.
 */
final class SeenTable {
  static final int MARK_LENGTH = 16;

  /** The three chains that each row is on. */
  private enum Chain {
    ID(0),
    TAG(1),
    FOLDER(2);

    final int index;

    Chain(int index) {
      this.index = index;
    }
  }

  private static final int ID_LENGTH = 16;
  private static final int LINKS = 0;
  private static final int STATE = 12;
  private static final int FACTS = 16;
  private static final int HELD = 72;
  private static final int ROW_LENGTH = HELD + Long.BYTES + MARK_LENGTH;
  private static final int PAGE_LENGTH = 42 * ROW_LENGTH;
  private static final int BUCKETS = 64 * PAGE_LENGTH / Integer.BYTES;
  private static final long FIRST_ROW = PAGE_LENGTH + 3L * BUCKETS * Integer.BYTES;

  private static final int SUPERSEDED = 0;
  private static final int LIVE = 1;
  private static final int REMOVED = 2;

  private final Pages pages;

  SeenTable(FileChannel file) {
    pages = new Pages(file, PAGE_LENGTH);
  }

  Optional<Seen> withId(String id) throws IOException {
    int row = rowOf(id);
    return row == 0 ? Optional.empty() : Optional.of(read(row));
  }

  /** Those out of the bin. */
  List<Seen> withTag(long tag) throws IOException {
    return live(Chain.TAG, Long.hashCode(tag), seen -> seen.tag() == tag);
  }

  /** Those out of the bin. */
  List<Seen> in(String folderId) throws IOException {
    return live(Chain.FOLDER, folderId.hashCode(), seen -> seen.parentId().equals(folderId));
  }

  void forEach(Work<Seen> visitor) throws IOException {
    for (int row = count(); row > 0; row--) {
      if (state(row) != SUPERSEDED) {
        visitor.on(read(row));
      }
    }
  }

  /** Keeps a revision, and returns true, unless it is behind the one that is known. */
  boolean advance(Seen next) throws IOException {
    int row = rowOf(next.id());
    Seen known = row == 0 ? null : read(row);
    if (known != null && (known.revision() == next.revision() || !known.leadsTo(next))) {
      return known.equals(next);
    } else if (known != null
        && known.tag() == next.tag()
        && known.parentId().equals(next.parentId())) {
      write(row, next);
    } else {
      Held held = held(next.id());
      if (row != 0) {
        pages.writing(offset(row)).putInt(STATE, SUPERSEDED);
      }
      write(append(next), next, held);
    }
    return true;
  }

  Held held(String id) throws IOException {
    int row = rowOf(id);
    if (row == 0) {
      return Held.NONE;
    }
    ByteBuffer in = pages.reading(offset(row)).position(HELD);
    return new Held(in.getLong(), Bytes.of(take(in, MARK_LENGTH)));
  }

  /**
   * Whether a version was held of any entry while it had this tag, even one that has gone since.
   */
  boolean everHeld(long tag) throws IOException {
    for (int row = first(Chain.TAG, Long.hashCode(tag)); row != 0; row = next(Chain.TAG, row)) {
      if (read(row).tag() == tag && pages.reading(offset(row)).getLong(HELD) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Does nothing for an entry that has not been seen. */
  void hold(String id, Held held) throws IOException {
    int row = rowOf(id);
    if (row != 0) {
      write(row, read(row), held);
    }
  }

  void flush() throws IOException {
    pages.flush();
  }

  private int rowOf(String id) throws IOException {
    int row = first(Chain.ID, id.hashCode());
    while (row != 0 && (state(row) == SUPERSEDED || !read(row).id().equals(id))) {
      row = next(Chain.ID, row);
    }
    return row;
  }

  private List<Seen> live(Chain chain, int hash, Predicate<Seen> wanted) throws IOException {
    List<Seen> found = new ArrayList<>();
    for (int row = first(chain, hash); row != 0; row = next(chain, row)) {
      if (state(row) == LIVE) {
        Optional.of(read(row)).filter(wanted).ifPresent(found::add);
      }
    }
    return found;
  }

  private int append(Seen seen) throws IOException {
    int row = count() + 1;
    pages.writing(0).putInt(row);
    link(Chain.ID, seen.id().hashCode(), row);
    link(Chain.TAG, Long.hashCode(seen.tag()), row);
    link(Chain.FOLDER, seen.parentId().hashCode(), row);
    return row;
  }

  private void link(Chain chain, int hash, int row) throws IOException {
    int earlier = first(chain, hash);
    pages.writing(offset(row)).putInt(LINKS + chain.index * Integer.BYTES, earlier);
    pages.writing(head(chain, hash)).putInt(row);
  }

  private int first(Chain chain, int hash) throws IOException {
    return Math.max(0, pages.reading(head(chain, hash)).getInt());
  }

  private int next(Chain chain, int row) throws IOException {
    int next = pages.reading(offset(row)).getInt(LINKS + chain.index * Integer.BYTES);
    return next > 0 && next < row ? next : 0;
  }

  private Seen read(int row) throws IOException {
    ByteBuffer in = pages.reading(offset(row)).position(FACTS);
    HexFormat hex = HexFormat.of();
    return new Seen(
        hex.formatHex(take(in, ID_LENGTH)),
        hex.formatHex(take(in, ID_LENGTH)),
        in.getLong(),
        in.getLong(),
        in.getLong(),
        in.getInt(STATE) == REMOVED);
  }

  private void write(int row, Seen seen, Held held) throws IOException {
    write(row, seen);
    pages.writing(offset(row)).position(HELD).putLong(held.version()).put(held.mark().toArray());
  }

  private void write(int row, Seen seen) throws IOException {
    pages
        .writing(offset(row))
        .position(STATE)
        .putInt(seen.removed() ? REMOVED : LIVE)
        .put(HexFormat.of().parseHex(seen.id()))
        .put(HexFormat.of().parseHex(seen.parentId()))
        .putLong(seen.tag())
        .putLong(seen.revision())
        .putLong(seen.version());
  }

  private int state(int row) throws IOException {
    return pages.reading(offset(row)).getInt(STATE);
  }

  private int count() throws IOException {
    return Math.max(0, pages.reading(0).getInt());
  }

  private static long head(Chain chain, int hash) {
    return PAGE_LENGTH
        + ((long) chain.index * BUCKETS + Math.floorMod(hash, BUCKETS)) * Integer.BYTES;
  }

  private static long offset(int row) {
    return FIRST_ROW + (row - 1L) * ROW_LENGTH;
  }

  private static byte[] take(ByteBuffer in, int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }
}
