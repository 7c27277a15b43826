package org.roleseal.maintenance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.crypto.Secret;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.FolderContents;
import org.roleseal.launcher.maintenance.Destination;
import org.roleseal.launcher.maintenance.MaintenanceException;
import org.roleseal.persistence.Folders;
import org.roleseal.persistence.Schema;
import org.roleseal.persistence.store.Store;
import org.roleseal.settings.HsmSettings;
import org.roleseal.settings.SealingKeyFile;
import org.roleseal.settings.Settings;

/** Makes sure that a restore or a move has a place that it cannot harm. */
final class EmptyServer {
  private EmptyServer() {}

  /** Gives the source's sealing key, which may need the HSM in the destination's settings. */
  @FunctionalInterface
  interface SourceKey {
    Secret with(Settings destination) throws IOException;
  }

  /** A refusal leaves the folder as it was. */
  static ServerData prepare(Destination destination, Manifest source, SourceKey sourceKey)
      throws IOException, SQLException {
    Path folder = destination.folder();
    if (Configuration.existsIn(folder)) {
      if (!destination.changes().isEmpty()) {
        throw Failures.invalid(
            folder + " has settings of its own: edit those, and leave out --set.");
      }
      return open(checked(destination, source, sourceKey));
    }
    boolean existed = Files.exists(folder);
    if (existed && !isEmpty(folder)) {
      throw notEmpty("The folder " + folder);
    }
    try {
      source.folder().layOut(folder, destination.changes(), source.keyFile());
      Configuration server = checked(destination, source, sourceKey);
      renewKeyUnlessItSuits(server);
      return open(server);
    } catch (IOException | SQLException | RuntimeException e) {
      if (Files.isDirectory(folder)) {
        FolderContents.clear(folder);
        if (!existed) {
          Files.delete(folder);
        }
      }
      throw e;
    }
  }

  /**
   * The copy gets a key of its own if it moves into an HSM, out of one, or to another token. A key
   * outside the folder may be another server's too, and is never replaced.
   */
  private static void renewKeyUnlessItSuits(Configuration server) throws IOException {
    SealingKeyFile file = SealingKeyFile.of(server.settings());
    HsmSettings hsm = server.settings().hsm();
    if (file.path().startsWith(server.folder()) && !file.suits(hsm)) {
      file.writeNew(hsm).close();
      Folders.force(file.path().resolveSibling("."));
    }
  }

  private static ServerData open(Configuration server) throws IOException, SQLException {
    SealingKeyFile.of(server.settings()).read(server.settings().hsm()).close();
    return ServerData.open(server, Access.NEW);
  }

  private static Configuration checked(
      Destination destination, Manifest source, SourceKey sourceKey)
      throws IOException, SQLException {
    Configuration server = Configuration.read(destination.folder(), destination.environment());
    Settings settings = server.settings();
    if (settings.zone() != source.zone()) {
      throw Failures.invalid(
          "This data is of the zone %s, and that server's zone is %s: set it to the same."
              .formatted(source.zone().word(), settings.zone().word()));
    }
    var _ = sourceKey.with(settings);
    boolean cutOff = false;
    for (Side side : ServerData.sides(settings.zone())) {
      List<String> tables = tablesOf(side, settings);
      cutOff = tables.contains(Schema.UNFINISHED);
      if (!tables.isEmpty() && !cutOff) {
        throw notEmpty("The " + side.word() + "'s database");
      }
    }
    // The gateway came last. If its filling was cut off, the store has only what that put there.
    if (settings.zone().runs(Side.GATEWAY) && !cutOff) {
      try (Store store = ServerData.openStore(server)) {
        store.list(
            _ -> {
              throw notEmpty("The store");
            });
      }
    }
    return server;
  }

  /** Without making an embedded database that is not there. */
  private static List<String> tablesOf(Side side, Settings settings)
      throws IOException, SQLException {
    if (settings.storage().database(side) == null
        && Files.notExists(settings.data().resolve(side.word() + ".mv.db"))) {
      return List.of();
    }
    try (SideDatabase database = SideDatabase.open(side, settings, Access.LOOK)) {
      return database.sql().tableNames();
    }
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isEmpty();
    }
  }

  private static MaintenanceException notEmpty(String what) {
    return Failures.invalid(
        what
            + " is not empty, so nothing was written: name an empty one, with --dir or the"
            + " settings.");
  }
}
