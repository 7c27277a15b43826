package org.roleseal.maintenance;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.api.Side;
import org.roleseal.launcher.maintenance.Findings;
import org.roleseal.persistence.gateway.UploadEntity;
import org.roleseal.persistence.store.Store;

/**
 * Reads all of a server's secrets, spaces and store, and looks for objects that nothing refers to.
 */
final class Check {
  /** An upload's object is made just before its row is committed, and deleted just after. */
  private static final Duration SETTLING = Duration.ofSeconds(1);

  private final Sql gateway;
  private final Store store;
  private final FindingList findings;
  private final List<Store.Entry> suspects = new ArrayList<>();

  private Check(ServerData data, FindingList findings) throws IOException {
    this.gateway = data.database(Side.GATEWAY).sql();
    this.store = data.store();
    this.findings = findings;
  }

  static Findings run(ServerData data) throws IOException, SQLException {
    FindingList findings = new FindingList();
    try (StoreHold hold = StoreHold.take(data);
        Snapshot snapshot = Snapshot.take(data)) {
      snapshot.checkSecrets(findings);
      snapshot.checkSpaces(findings);
      snapshot.walkStore(null, findings);
      if (data.runs(Side.GATEWAY)) {
        new Check(data, findings).findOrphans();
      }
      hold.checkUnbroken();
    }
    return findings.finish();
  }

  private void findOrphans() throws IOException {
    store.list(
        entry -> {
          if (!isKnown(entry)) {
            suspects.add(entry);
          }
          if (suspects.size() == Findings.MOST_LISTED) {
            lookAgain();
          }
        });
    lookAgain();
  }

  private void lookAgain() throws IOException {
    if (!suspects.isEmpty()) {
      OperatorOrders.pause(SETTLING);
    }
    for (Store.Entry entry : suspects) {
      if (!isKnown(entry) && isStillThere(entry)) {
        findings.orphan(entry);
      }
    }
    suspects.clear();
  }

  /** Asks the database as it is now, since the server may be taking uploads. */
  private boolean isKnown(Store.Entry entry) {
    String id = entry.objectId();
    try {
      return gateway.exists(
          "select 1 from upload where id in (?, ?)"
              + " union all select 1 from file_version where object_id = ?"
              + " union all select 1 from store_task where object_id = ?",
          id,
          UploadEntity.batchOf(id),
          id,
          id);
    } catch (SQLException e) {
      throw Failures.of(e);
    }
  }

  private boolean isStillThere(Store.Entry entry) throws IOException {
    try {
      store.read(entry.objectId(), entry.piece(), null).close();
      return true;
    } catch (NoSuchFileException e) {
      return false;
    }
  }
}
