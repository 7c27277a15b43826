package org.roleseal.client.lookup;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.io.RowFile;
import org.roleseal.crypto.naming.Ids;

/** A profile's {@link LastSeen} records, as the rows of a {@link RowFile}. It holds no name. */
final class NameTable {
  static final int INDEXES = 1;

  private static final int ID_LENGTH = 16;
  private static final int KEY_LENGTH = 2 * ID_LENGTH;
  private static final byte KNOWN = 1;
  private static final byte ARRIVED = 2;

  /** Two {@link HashedName}s: of a stored name, and of its organisation and owner. */
  record Key(String name, String owner) {
    private ByteBuffer encode() {
      return ByteBuffer.wrap(HexFormat.of().parseHex(name + owner));
    }
  }

  private final RowFile rows;

  NameTable(RowFile rows) {
    this.rows = rows;
  }

  LastSeen read(Key key) throws IOException {
    return rowOf(key).map(row -> decode(row.content())).orElse(LastSeen.NONE);
  }

  /** Returns the record as it is afterwards. */
  LastSeen change(Key key, UnaryOperator<LastSeen> change) throws IOException {
    RowFile.Row row = rowOf(key).orElse(null);
    LastSeen held = row == null ? LastSeen.NONE : decode(row.content());
    LastSeen next = change.apply(held);
    if (next.equals(held)) {
      return held;
    } else if (row == null) {
      rows.add(encode(key, next), key.name().hashCode());
    } else {
      rows.overwrite(row, encode(key, next));
    }
    return next;
  }

  /** Forgets what was seen under this hashed name, for every owner. Returns how many they were. */
  int forget(String name) throws IOException {
    ByteBuffer wanted = ByteBuffer.wrap(HexFormat.of().parseHex(name));
    List<RowFile.Row> found =
        rows.find(0, name.hashCode(), row -> row.limit(ID_LENGTH).equals(wanted));
    for (RowFile.Row row : found) {
      rows.overwrite(
          row, ByteBuffer.allocate(RowFile.CONTENT_LENGTH).put(row.content().limit(KEY_LENGTH)));
    }
    return found.size();
  }

  private Optional<RowFile.Row> rowOf(Key key) throws IOException {
    ByteBuffer wanted = key.encode();
    return rows.find(0, key.name().hashCode(), row -> row.limit(KEY_LENGTH).equals(wanted)).stream()
        .findFirst();
  }

  private static ByteBuffer encode(Key key, LastSeen seen) {
    ByteBuffer row =
        ByteBuffer.allocate(RowFile.CONTENT_LENGTH)
            .put(key.encode())
            .put(seen.arrived() == null ? KNOWN : ARRIVED)
            .put(HexFormat.of().parseHex(Ids.parse(seen.fileId(), "a file")))
            .putLong(seen.version())
            .putLong(seen.replacedUpTo());
    Stream.of(
            seen.written(),
            seen.replacedAt(),
            Objects.requireNonNullElse(seen.arrived(), Instant.EPOCH))
        .forEach(time -> row.putLong(time.getEpochSecond()).putInt(time.getNano()));
    return row;
  }

  private static LastSeen decode(ByteBuffer row) {
    byte state = row.position(KEY_LENGTH).get();
    if (state != KNOWN && state != ARRIVED) {
      return LastSeen.NONE;
    }
    byte[] fileId = new byte[ID_LENGTH];
    long version = row.get(fileId).getLong();
    long replacedUpTo = row.getLong();
    return new LastSeen(
        HexFormat.of().formatHex(fileId),
        version,
        nextTime(row),
        replacedUpTo,
        nextTime(row),
        state == ARRIVED ? nextTime(row) : null);
  }

  private static Instant nextTime(ByteBuffer row) {
    return Instant.ofEpochSecond(row.getLong(), row.getInt());
  }
}
