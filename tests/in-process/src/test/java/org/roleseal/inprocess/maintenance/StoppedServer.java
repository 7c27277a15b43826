package org.roleseal.inprocess.maintenance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.roleseal.api.Side;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Scratch;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.Database;
import org.roleseal.settings.Settings;

/** A server's folder, for the operator's tools to work on. */
record StoppedServer(Path folder) {
  /** What a node that runs both sides holds now. */
  static StoppedServer copyOf(Node node) throws IOException, SQLException {
    var copy = new StoppedServer(Scratch.newFolder("stopped"));
    Settings settings = node.settings();
    Files.writeString(
        copy.folder.resolve("roleseal.conf"),
        "organisation = %s\nurl = %s\nissuer = %s\n"
            .formatted(settings.organisation(), settings.url(), settings.issuer()));
    Path secrets = Files.createDirectory(copy.folder.resolve("secrets"));
    Files.copy(settings.sealingKeyFile(), secrets.resolve("sealing.key"));
    Files.writeString(secrets.resolve("directory.secret"), "unused");
    PathUtils.copyDirectory(
        settings.data().resolve("store"), Files.createDirectories(copy.store()));
    for (Side side : Side.values()) {
      copy.execute(side, String.join("\n", node.database(side).snapshot().statements()));
    }
    return copy;
  }

  StoppedServer copy() throws IOException {
    var copy = new StoppedServer(Scratch.newFolder("stopped"));
    PathUtils.copyDirectory(folder, copy.folder);
    return copy;
  }

  Configuration configuration() throws IOException {
    return Configuration.read(folder, Map.of());
  }

  Path store() {
    return folder.resolve("data/store");
  }

  Path object(String name) {
    return store().resolve(name.substring(0, 2)).resolve(name);
  }

  void execute(Side side, String sql) throws IOException, SQLException {
    Settings settings = configuration().settings();
    try (Connection connection =
            DriverManager.getConnection(
                Database.of(side, settings.data(), settings.storage()).url());
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
