package org.roleseal.maintenance;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.persistence.gateway.EntryEntity.State;

/** An entry of a space as the gateway's database has it. Nothing in it is verified. */
record EntryRow(
    String id,
    String spaceId,
    String parentId,
    boolean folder,
    String state,
    long revision,
    long version,
    @Nullable String tag,
    Bytes signed) {
  private static final int PAGE = 1000;

  /** The first thousand that meet a condition, in the order of their ids. */
  static List<EntryRow> where(Sql gateway, String condition, Object... values) throws SQLException {
    return gateway.list(
        "select id, space_id, parent_id, folder, state, revision, version, tag, signed from"
            + " space_entry where %s order by id fetch first %d rows only"
                .formatted(condition, PAGE),
        row ->
            new EntryRow(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                row.getBoolean(4),
                row.getString(5),
                row.getLong(6),
                row.getLong(7),
                row.getString(8),
                Bytes.of(row.getBytes(9))),
        values);
  }

  boolean is(State wanted) {
    return state.equals(wanted.name());
  }

  boolean isPurged() {
    return is(State.PURGED) || is(State.EMPTYING);
  }

  boolean isAtTop() {
    return parentId.equals(spaceId);
  }

  /** Throws {@link DamagedException} unless an editor signed exactly what the row says. */
  Entry verified(VerifyingKey editorKey) {
    Entry entry = Entry.parse(signed).verify(spaceId, editorKey);
    boolean removed = isPurged() ? entry.position().removed() : is(State.REMOVED);
    var claimed = new Position(spaceId, id, parentId, folder, removed, revision, version);
    String signedTag = removed || isPurged() ? null : entry.tag().hex();
    if (!entry.position().equals(claimed)
        || !Objects.equals(tag, signedTag)
        || (signedTag != null && !is(State.PRESENT))) {
      throw new DamagedException("The entry's row is not what was signed.");
    }
    return entry;
  }
}
