package org.roleseal.ejb.database;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.roleseal.api.Side;
import org.roleseal.persistence.EmbeddedFile;
import org.roleseal.persistence.Schema;
import org.roleseal.persistence.Scrubbing;

/** Keeps the databases' own files small, and rids them of what was erased. One thing at a time. */
@ApplicationScoped
@Transactional(Transactional.TxType.NOT_SUPPORTED)
public class DatabaseFiles {
  private static final Logger LOG = Logger.getLogger(DatabaseFiles.class.getName());

  @Inject private Disk disk;
  @Inject private InstantSource clock;

  private final Map<Side, Optional<EmbeddedFile>> files = new EnumMap<>(Side.class);

  /** Compacts an embedded database for up to so long. */
  public synchronized void compact(Side side, Duration share) throws SQLException {
    EmbeddedFile file = fileOf(side).orElse(null);
    Instant end = clock.instant().plus(share);
    boolean more = true;
    while (file != null && more && clock.instant().isBefore(end)) {
      more = file.compact();
    }
  }

  /**
   * Rids a side's files of the rows that were deleted or changed.
   *
   * @param quickly whether a request waits for it, so that a large database is left for later
   */
  public synchronized Scrubbing.Outcome scrub(Side side, boolean quickly) {
    try (Connection connection = disk.connect(side)) {
      if (!Schema.isEmbedded(connection)) {
        return Scrubbing.rewriteTables(connection, quickly);
      }
      EmbeddedFile file = fileOf(side).orElse(null);
      if (file != null && quickly && file.size() > Scrubbing.QUICK) {
        return Scrubbing.Outcome.LATER;
      }
      return file == null || file.scrub() ? Scrubbing.Outcome.DONE : Scrubbing.Outcome.LATER;
    } catch (SQLException | IOException e) {
      LOG.log(
          Level.WARNING,
          e,
          () ->
              "The "
                  + side.word()
                  + "'s database was not rewritten after an erasure; a timer tries again.");
      return Scrubbing.Outcome.LATER;
    }
  }

  /** Leaves the files to H2 again. */
  public synchronized void release() {
    files.values().forEach(file -> file.ifPresent(EmbeddedFile::close));
    files.clear();
  }

  private Optional<EmbeddedFile> fileOf(Side side) throws SQLException {
    Optional<EmbeddedFile> file = files.get(side);
    if (file == null || file.filter(EmbeddedFile::isClosed).isPresent()) {
      try (Connection connection = disk.connect(side)) {
        file = EmbeddedFile.of(connection);
      }
      files.put(side, file);
    }
    return file;
  }
}
