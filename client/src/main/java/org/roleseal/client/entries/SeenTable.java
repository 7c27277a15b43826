package org.roleseal.client.entries;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.roleseal.client.io.RowFile;
import org.roleseal.client.io.Work;
import org.roleseal.crypto.Bytes;

/**
 * What a device has seen of a space, as the rows of a {@link RowFile}, by id, by tag and by folder.
 * An entry that is moved or renamed gets a new row, which supersedes its last.
 */
final class SeenTable {
  static final int MARK_LENGTH = 16;
  static final int INDEXES = 3;

  private static final int BY_ID = 0;
  private static final int BY_TAG = 1;
  private static final int BY_FOLDER = 2;

  private static final int ID_LENGTH = 16;
  private static final byte SUPERSEDED = 0;
  private static final byte LIVE = 1;
  private static final byte REMOVED = 2;

  private record Kept(boolean current, Seen seen, Held held) {
    static Kept in(ByteBuffer row) {
      byte state = row.get();
      var seen =
          new Seen(
              take(row, ID_LENGTH).hex(),
              take(row, ID_LENGTH).hex(),
              row.getLong(),
              row.getLong(),
              row.getLong(),
              state == REMOVED);
      return new Kept(state != SUPERSEDED, seen, new Held(row.getLong(), take(row, MARK_LENGTH)));
    }

    ByteBuffer encode() {
      return ByteBuffer.allocate(RowFile.CONTENT_LENGTH)
          .put(!current ? SUPERSEDED : seen.removed() ? REMOVED : LIVE)
          .put(HexFormat.of().parseHex(seen.id()))
          .put(HexFormat.of().parseHex(seen.parentId()))
          .putLong(seen.tag())
          .putLong(seen.revision())
          .putLong(seen.version())
          .putLong(held.version())
          .put(held.mark().toArray());
    }

    private static Bytes take(ByteBuffer row, int length) {
      byte[] bytes = new byte[length];
      row.get(bytes);
      return Bytes.of(bytes);
    }
  }

  private final RowFile rows;

  SeenTable(RowFile rows) {
    this.rows = rows;
  }

  Optional<Seen> withId(String id) throws IOException {
    return rowOf(id).map(row -> Kept.in(row.content()).seen());
  }

  /** Those out of the bin. */
  List<Seen> withTag(long tag) throws IOException {
    return live(BY_TAG, Long.hashCode(tag), seen -> seen.tag() == tag);
  }

  /** Those out of the bin. */
  List<Seen> in(String folderId) throws IOException {
    return live(BY_FOLDER, folderId.hashCode(), seen -> seen.parentId().equals(folderId));
  }

  void forEach(Work<Seen> visitor) throws IOException {
    rows.forEach(
        row -> {
          Kept kept = Kept.in(row.content());
          if (kept.current()) {
            visitor.on(kept.seen());
          }
        });
  }

  /** Keeps a revision, and returns true, unless it is behind the one that is known. */
  boolean advance(Seen next) throws IOException {
    RowFile.Row row = rowOf(next.id()).orElse(null);
    if (row == null) {
      add(next, Held.NONE);
      return true;
    }
    Kept last = Kept.in(row.content());
    Seen known = last.seen();
    if (known.revision() == next.revision() || !known.leadsTo(next)) {
      return known.equals(next);
    } else if (known.tag() == next.tag() && known.parentId().equals(next.parentId())) {
      rows.overwrite(row, new Kept(true, next, last.held()).encode());
    } else {
      // A kill in between leaves both, and the older only makes the device ask for the entry again.
      add(next, last.held());
      rows.overwrite(row, new Kept(false, known, last.held()).encode());
    }
    return true;
  }

  Held held(String id) throws IOException {
    return rowOf(id).map(row -> Kept.in(row.content()).held()).orElse(Held.NONE);
  }

  /**
   * Whether a version was held of any entry while it had this tag, even one that has gone since.
   */
  boolean everHeld(long tag) throws IOException {
    return !find(
            BY_TAG, Long.hashCode(tag), one -> one.seen().tag() == tag && one.held().version() > 0)
        .isEmpty();
  }

  /** Does nothing for an entry that has not been seen. */
  void hold(String id, Held held) throws IOException {
    RowFile.Row row = rowOf(id).orElse(null);
    if (row != null) {
      rows.overwrite(row, new Kept(true, Kept.in(row.content()).seen(), held).encode());
    }
  }

  private void add(Seen seen, Held held) throws IOException {
    rows.add(
        new Kept(true, seen, held).encode(),
        seen.id().hashCode(),
        Long.hashCode(seen.tag()),
        seen.parentId().hashCode());
  }

  private Optional<RowFile.Row> rowOf(String id) throws IOException {
    return find(BY_ID, id.hashCode(), one -> one.current() && one.seen().id().equals(id)).stream()
        .findFirst();
  }

  private List<Seen> live(int index, int hash, Predicate<Seen> wanted) throws IOException {
    return find(
            index, hash, one -> one.current() && !one.seen().removed() && wanted.test(one.seen()))
        .stream()
        .map(row -> Kept.in(row.content()).seen())
        .toList();
  }

  private List<RowFile.Row> find(int index, int hash, Predicate<Kept> wanted) throws IOException {
    return rows.find(index, hash, row -> wanted.test(Kept.in(row)));
  }
}
