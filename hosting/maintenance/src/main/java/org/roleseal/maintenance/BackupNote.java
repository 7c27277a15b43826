package org.roleseal.maintenance;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.roleseal.api.Side;

/**
 * Notes a backup in each side's {@link KeyHistory}. In doubt, the note errs on the side of a
 * warning: a backup to a classical key exposes the keys from its start, as even part of it gives
 * them away, and no backup counts as taken until it is whole.
 */
final class BackupNote {
  private final ServerData data;
  private final boolean postQuantum;
  private final Map<Side, Long> generationsAtStart = new HashMap<>();

  private BackupNote(ServerData data, boolean postQuantum) {
    this.data = data;
    this.postQuantum = postQuantum;
  }

  /** It must come before the snapshot, so that a classical backup holds its own note. */
  static BackupNote begin(ServerData data, boolean postQuantum) throws SQLException {
    var note = new BackupNote(data, postQuantum);
    for (KeyHistory history : KeyHistory.of(data)) {
      note.generationsAtStart.put(history.side(), history.generation());
    }
    note.noteIfClassical();
    return note;
  }

  /** To be called again after the snapshot, since a generation may have started just before it. */
  void noteIfClassical() throws SQLException {
    if (!postQuantum) {
      for (KeyHistory history : KeyHistory.of(data)) {
        history.noteExposure();
      }
    }
  }

  void finish() throws SQLException {
    for (Map.Entry<Side, Long> side : generationsAtStart.entrySet()) {
      // The first connection may have been idle for hours, and dropped.
      try (Sql fresh = data.database(side.getKey()).connect()) {
        new KeyHistory(side.getKey(), fresh).noteBackup(side.getValue());
      }
    }
  }
}
