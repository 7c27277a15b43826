package org.roleseal.persistence;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.RandomAccessStore;

/**
 * Keeps the file of an H2 database that this process has open within a few times its live data. It
 * is for one thread at a time.
 *
 * <p>H2 writes each commit as a new chunk of the file. Told to do so at once, it stops the thread
 * that clears old chunks away, so this class does that work. H2 also keeps a dead chunk for 45
 * seconds, in the hope that no recovery will need it by then. A recovery starts at the chunk that
 * the file's header names, and follows the later ones. So this class syncs a new header, and lets
 * H2 reuse at once what was dead before it, and nothing else.
 */
public final class EmbeddedFile implements AutoCloseable {
  /** Below this share of live data in the chunks, or of chunks in the file, compacting pays. */
  private static final int LEAST_FILL_PERCENT = 60;

  private static final int TOO_SMALL_TO_COMPACT = 2 << 20;

  /** Commits wait while one step runs. */
  private static final int BYTES_PER_STEP = 4 << 20;

  /** A share of live data that no chunk has. */
  private static final int EVERY_CHUNK = 101;

  /** Scrubbing waits for other transactions for about two seconds in all. */
  private static final int IDLE_STEPS = 20;

  private static final Duration IDLE_PAUSE = Duration.ofMillis(10);

  private final MVStore store;
  private final RandomAccessStore file;
  private final int usualRetention;
  private MVStore.TxCounter kept;

  private EmbeddedFile(MVStore store) {
    this.store = store;
    file = (RandomAccessStore) store.getFileStore();
    usualRetention = store.getRetentionTime();
    kept = syncHeader();
    store.setRetentionTime(0);
  }

  /** Empty for PostgreSQL, and for an H2 in memory or in another process. */
  public static Optional<EmbeddedFile> of(Connection connection) throws SQLException {
    return storeOf(connection).map(EmbeddedFile::new);
  }

  static Optional<MVStore> storeOf(Connection connection) throws SQLException {
    return connection.isWrapperFor(JdbcConnection.class)
            && connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal local
        ? Optional.of(local.getDatabase().getStore().getMvStore()).filter(MVStore::isPersistent)
        : Optional.empty();
  }

  /** After a failed write H2 closes its file, and the next connection opens it anew. */
  public boolean isClosed() {
    return store.isClosed();
  }

  /** Does one step of compacting, and says whether another would help. */
  public boolean compact() {
    long before = file.size();
    int livePercent = file.getFillRate() * file.getChunksFillRate() / 100;
    if (before < TOO_SMALL_TO_COMPACT || livePercent >= LEAST_FILL_PERCENT) {
      return false;
    }
    boolean rewritten = store.compact(LEAST_FILL_PERCENT, BYTES_PER_STEP);
    moveOn();
    file.compactMoveChunks(LEAST_FILL_PERCENT, BYTES_PER_STEP, store);
    return rewritten || file.size() < before;
  }

  public long size() {
    return file.size();
  }

  /**
   * Leaves nothing in the file of what was deleted or changed before the call. It returns false if
   * a transaction still reads an earlier state, as a backup does.
   */
  public boolean scrub() throws IOException {
    if (!EmbeddedIndex.allOf(store).stream().allMatch(EmbeddedIndex::dropDeletedKeys)) {
      return false;
    }
    var chunks = new EmbeddedChunks(store);
    chunks.dropBuffers();
    // H2 counts a page as dead only with a later commit.
    release();
    release();
    Map<Integer, Long> left = new HashMap<>(chunks.withDeadPages());
    for (int idle = 0; !left.isEmpty(); ) {
      if (idle == IDLE_STEPS) {
        return false;
      }
      Map<Integer, Long> before = Map.copyOf(left);
      // H2 passes over a chunk that is larger than the step.
      store.compact(EVERY_CHUNK, Math.toIntExact(BYTES_PER_STEP + Collections.max(left.values())));
      release();
      left = chunks.withDeadPages();
      left.keySet().retainAll(before.keySet());
      idle = left.equals(before) ? idle + 1 : 0;
      LockSupport.parkNanos(IDLE_PAUSE.multipliedBy(idle).toNanos());
    }
    chunks.zeroUnused();
    return true;
  }

  /** Frees the chunks that no recovery can need any more. */
  private void release() {
    moveOn();
    store.executeFilestoreOperation(file::dropUnusedChunks);
  }

  private void moveOn() {
    MVStore.TxCounter earlier = kept;
    kept = syncHeader();
    store.deregisterVersionUsage(earlier);
  }

  /** Leaves the file to H2 again. */
  @Override
  public void close() {
    store.setRetentionTime(usualRetention);
    store.deregisterVersionUsage(kept);
  }

  /** Returns a hold on the version before the one that the header now names. */
  private MVStore.TxCounter syncHeader() {
    store.commit();
    MVStore.TxCounter version = store.registerVersionUsage();
    store.executeFilestoreOperation(
        () -> {
          // H2 has no call for this, but writes the header with the next chunk to clear this mark.
          file.getStoreHeader().put("clean", 0);
          store.setStoreVersion(store.getStoreVersion());
          store.commit();
        });
    store.sync();
    return version;
  }
}
