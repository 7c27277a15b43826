package org.roleseal.maintenance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.launcher.maintenance.KeyChange;
import org.roleseal.launcher.maintenance.MaintenanceException;
import org.roleseal.persistence.Folders;
import org.roleseal.persistence.SealedColumn;
import org.roleseal.settings.HsmSettings;
import org.roleseal.settings.LockedKey;
import org.roleseal.settings.SealingKeyFile;

/**
 * Changes the sealing key. The new one is on the disk, beside the old, before anything is sealed
 * under it, and takes the old one's place last; so after a crash, running it again finishes it.
 */
final class SealingKeyChange {
  private final ServerData data;
  private final SealingKeyFile file;
  private final SealingKeyFile pending;

  SealingKeyChange(ServerData data) throws IOException {
    this.data = data;
    Path path = data.configuration().settings().sealingKeyFile().toRealPath();
    file = new SealingKeyFile(path);
    pending = new SealingKeyFile(path.resolveSibling(path.getFileName() + ".new"));
  }

  long run(KeyChange change) throws IOException, SQLException {
    HsmSettings hsm = data.configuration().settings().hsm();
    SealingKey old = new SealingKey(file.readToReplace(hsm, change.spareKeys()));
    SealingKey next = Files.exists(pending.path()) ? begun(hsm, change.spareKeys()) : null;
    if (change.lost()) {
      forgetGatewaySecrets();
    }
    checkAllOpen(next == null ? List.of(old) : List.of(old, next));
    if (next == null) {
      next = new SealingKey(pending.writeNew(change.leavesHsm() ? null : hsm));
    }
    Folders.force(pending.path().resolveSibling("."));
    long count = 0;
    for (SideDatabase database : data.databases()) {
      count += SealedValues.reseal(database, old, next);
      new KeyHistory(database.side(), database.sql()).noteNewSealingKey();
      if (database.isEmbedded()) {
        // Syncs it, and leaves no value under the old key in the file's free space.
        database.sql().update("shutdown compact");
      }
    }
    Files.move(pending.path(), file.path(), StandardCopyOption.ATOMIC_MOVE);
    Folders.force(file.path().resolveSibling("."));
    return count;
  }

  /** The key of a change that was cut off, which may be on another token than the old one. */
  private SealingKey begun(@Nullable HsmSettings hsm, List<Identity> spareKeys) throws IOException {
    LockedKey locked = pending.locked().orElse(null);
    return new SealingKey(locked == null ? pending.read(null) : locked.open(hsm, spareKeys));
  }

  private void checkAllOpen(List<SealingKey> keys) throws IOException, SQLException {
    for (SideDatabase database : data.databases()) {
      List<String> closed;
      try (Sql sql = database.snapshot()) {
        closed = new SealedValues(database.side(), sql).closedTo(keys);
      }
      if (closed.contains(SealedColumn.MASTER.place())
          || closed.contains(SealedColumn.GATEWAY_KEY.place())) {
        throw SealedValues.wrongKey(data);
      } else if (!closed.isEmpty()) {
        throw new MaintenanceException(
            Fault.DAMAGED,
            "The secret "
                + closed.getFirst()
                + " is damaged, so the key was not changed: see 'roleseal server check'.");
      }
    }
  }

  /** The authority sends the Pubs and release keys again, and the gateway makes its own anew. */
  private void forgetGatewaySecrets() throws SQLException {
    if (data.runs(Side.AUTHORITY)) {
      throw Failures.invalid(
          "An authority cannot do without its sealing key: restore a backup, which holds it.");
    }
    try (Sql sql = data.database(Side.GATEWAY).connect()) {
      sql.begin();
      sql.update("delete from pub");
      sql.update("update gateway set sealed_signing_key = null");
      // A database of release 1 gets these only when a server next starts on it.
      if (sql.tableNames().contains(SealedColumn.RELEASE_KEY.table())) {
        sql.update("delete from release_key");
        sql.update("update gateway set sealed_transport_key = null");
      }
      OperatorOrders.closeGateway(sql);
      sql.commit();
    }
  }
}
