package org.roleseal.maintenance;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.crypto.naming.Ids;

/**
 * Notes in the authority's database which generation was backed up to which kind of key. In doubt,
 * the note errs on the side of a warning: a backup to a classical key is noted from its start, as
 * even part of it gives the secrets away, and one to hybrid keys only once it is whole.
 */
final class BackupNote {
  /** Null in a public zone, and in a database that release 1 left and no server has migrated. */
  private final @Nullable SideDatabase authority;

  private final boolean postQuantum;
  private final long generationAtStart;

  private BackupNote(@Nullable SideDatabase authority, boolean postQuantum) throws SQLException {
    this.authority = authority;
    this.postQuantum = postQuantum;
    this.generationAtStart = authority == null ? 0 : generation(authority.sql());
  }

  /** It must come before the snapshot, so that a classical backup holds its own note. */
  static BackupNote begin(ServerData data, boolean postQuantum) throws SQLException {
    SideDatabase authority = data.runs(Side.AUTHORITY) ? data.database(Side.AUTHORITY) : null;
    boolean canNote =
        authority != null
            && authority.sql().tableNames().contains("backup_note")
            && authority.sql().exists("select 1 from organisation");
    var note = new BackupNote(canNote ? authority : null, postQuantum);
    note.noteIfClassical();
    return note;
  }

  /** To be called again after the snapshot, since a generation may have started just before it. */
  void noteIfClassical() throws SQLException {
    if (authority != null && !postQuantum) {
      write(authority.sql(), generation(authority.sql()));
    }
  }

  void finish() throws SQLException {
    if (authority != null && postQuantum) {
      // The first connection may have been idle for hours, and dropped.
      try (Sql fresh = authority.connect()) {
        write(fresh, generationAtStart);
      }
    }
  }

  private void write(Sql sql, long generation) throws SQLException {
    String id = Ids.random();
    sql.update(
        "insert into backup_note (id, made, generation, post_quantum) values (?,"
            + " current_timestamp, ?, ?)",
        id,
        generation,
        postQuantum);
    // Only what is older goes, so that two backups at once cannot delete each other's notes.
    sql.update(
        "delete from backup_note where generation = ? and post_quantum = ? and made < (select made"
            + " from backup_note where id = ?)",
        generation,
        postQuantum,
        id);
  }

  private static long generation(Sql sql) throws SQLException {
    return sql.list("select generation from organisation", row -> row.getLong(1)).getFirst();
  }
}
