package org.roleseal.maintenance;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.launcher.FolderContents;
import org.roleseal.launcher.maintenance.Findings;
import org.roleseal.settings.LockedKey;
import org.roleseal.settings.SealingKeyFile;
import org.roleseal.settings.Settings;

/** A server's data at one moment. The store must be held, or the server stopped. */
final class Snapshot implements AutoCloseable {
  private final ServerData data;
  private final Instant made = Instant.now().truncatedTo(ChronoUnit.MILLIS);
  private final Map<Side, Sql> frozen = new EnumMap<>(Side.class);

  private Snapshot(ServerData data) {
    this.data = data;
  }

  /** The authority comes first, so that no checkpoint in it is ahead of the gateway's chain. */
  static Snapshot take(ServerData data) throws SQLException {
    Snapshot snapshot = new Snapshot(data);
    for (SideDatabase database : data.databases()) {
      snapshot.frozen.put(database.side(), database.snapshot());
    }
    return snapshot;
  }

  Manifest manifest() throws IOException, SQLException {
    Map<Side, List<Migration>> migrations = new EnumMap<>(Side.class);
    for (SideDatabase database : data.databases()) {
      migrations.put(database.side(), Migration.applied(database));
      new SealedValues(database.side(), database.sql()).checkOpensWith(data);
    }
    Sql gateway = frozen.get(Side.GATEWAY);
    Settings settings = data.configuration().settings();
    LockedKey locked = SealingKeyFile.of(settings).locked().orElse(null);
    return new Manifest(
        Manifest.FORMAT,
        settings.organisation(),
        settings.zone(),
        made,
        gateway == null
            ? 0
            : gateway.list("select count(*) from file_version", row -> row.getLong(1)).getFirst(),
        migrations,
        locked == null ? data.sealingKey() : null,
        locked,
        FolderContents.of(data.configuration()));
  }

  /** Once only. What is missing is left out, and what is damaged is copied as it is. */
  Findings copyTo(Sink sink) throws IOException, SQLException {
    for (Map.Entry<Side, Sql> side : frozen.entrySet()) {
      for (Table table : Table.allIn(side.getValue())) {
        table.export(
            side.getValue(),
            (number, page) -> sink.page(side.getKey(), table.name(), number, page));
      }
    }
    FindingList findings = new FindingList();
    walkStore(sink, findings);
    return findings.finish();
  }

  /** With a null sink, it only reads. Lets go of the databases first, as it may take hours. */
  void walkStore(@Nullable Sink sink, FindingList findings) throws IOException, SQLException {
    Sql gateway = frozen.get(Side.GATEWAY);
    if (gateway != null) {
      try (Inventory inventory = Inventory.of(gateway)) {
        close();
        StoreWalk walk = new StoreWalk(data, sink, findings);
        for (Inventory.Version version; (version = inventory.next()) != null; ) {
          walk.visit(version);
        }
      }
    }
  }

  void checkSpaces(FindingList findings) throws IOException, SQLException {
    Sql gateway = frozen.get(Side.GATEWAY);
    if (gateway != null) {
      new SpaceCheck(gateway, data, findings).run();
    }
  }

  void checkSecrets(FindingList findings) throws IOException, SQLException {
    for (Map.Entry<Side, Sql> side : frozen.entrySet()) {
      SealedValues values = new SealedValues(side.getKey(), side.getValue());
      values.checkOpensWith(data);
      values.closedTo(List.of(new SealingKey(data.sealingKey()))).forEach(findings::damagedSecret);
    }
  }

  @Override
  public void close() throws SQLException {
    for (Sql sql : frozen.values()) {
      sql.close();
    }
    frozen.clear();
  }
}
