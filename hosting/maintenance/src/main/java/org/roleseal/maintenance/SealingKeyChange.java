package org.roleseal.maintenance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.launcher.maintenance.MaintenanceException;
import org.roleseal.persistence.Folders;
import org.roleseal.persistence.SealedColumn;

/**
 * Changes the sealing key. The new one is on the disk, beside the old, before anything is sealed
 * under it, and takes the old one's place last; so after a crash, running it again finishes it.
 */
final class SealingKeyChange {
  private final ServerData data;
  private final Path file;
  private final Path pending;

  SealingKeyChange(ServerData data) throws IOException {
    this.data = data;
    this.file = data.configuration().settings().sealingKeyFile().toRealPath();
    this.pending = file.resolveSibling(file.getFileName() + ".new");
  }

  long run(boolean lost) throws IOException, SQLException {
    SealingKey old = new SealingKey(data.sealingKey());
    Secret fresh =
        Files.exists(pending) ? ServerData.readKey(pending) : Secret.random(SealingKey.LENGTH);
    SealingKey next = new SealingKey(fresh);
    if (lost) {
      forgetGatewaySecrets();
    }
    checkAllOpen(List.of(old, next));
    if (Files.notExists(pending)) {
      keep(fresh);
    }
    long count = 0;
    for (SideDatabase database : data.databases()) {
      count += SealedValues.reseal(database, old, next);
      new KeyHistory(database.side(), database.sql()).noteNewSealingKey();
      if (database.isEmbedded()) {
        // Syncs it, and leaves no value under the old key in the file's free space.
        database.sql().update("shutdown compact");
      }
    }
    moveDurably(pending, file);
    return count;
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

  private void keep(Secret key) throws IOException {
    Path draft = Files.createTempFile(file.resolveSibling("."), "draft", null);
    Files.writeString(
        draft,
        Base64.getEncoder().encodeToString(key.reveal()) + "\n",
        StandardOpenOption.WRITE,
        StandardOpenOption.SYNC);
    moveDurably(draft, pending);
  }

  private static void moveDurably(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    Folders.force(to.resolveSibling("."));
  }
}
