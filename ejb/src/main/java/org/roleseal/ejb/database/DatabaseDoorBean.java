package org.roleseal.ejb.database;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.annotation.security.DenyAll;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.h2.tools.Server;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.persistence.DatabaseDoor;

/**
 * Lets the operator's commands reach an embedded database while the server has it open. The port is
 * on loopback, and answers only to a random key that is kept, like the database, in the data
 * folder.
 */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@DenyAll
@TransactionManagement(TransactionManagementType.BEAN)
public class DatabaseDoorBean {
  private final List<Runnable> closings = new ArrayList<>();

  @Resource(lookup = "java:jboss/datasources/RolesealAuthority")
  private DataSource authority;

  @Resource(lookup = "java:jboss/datasources/RolesealGateway")
  private DataSource gateway;

  @PostConstruct
  void open() {
    // H2 would otherwise listen on every address.
    if (DatabaseDoor.ADDRESS.equals(System.getProperty("h2.bindAddress"))) {
      try {
        for (DataSource database : List.of(authority, gateway)) {
          Optional<String> path = embeddedPath(database);
          if (path.isPresent()) {
            open(path.get());
          }
        }
      } catch (SQLException | IOException e) {
        throw new IllegalStateException("A database cannot be opened for backups.", e);
      }
    }
  }

  @PreDestroy
  void close() {
    closings.forEach(Runnable::run);
  }

  private void open(String database) throws SQLException, IOException {
    String key = Ids.random();
    Server server =
        Server.createTcpServer("-tcpPort", "0", "-tcpDaemon", "-key", key, database).start();
    closings.add(server::stop);
    new DatabaseDoor(Path.of(database)).note(server.getPort(), key);
  }

  private static Optional<String> embeddedPath(DataSource database) throws SQLException {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      if (!connection.getMetaData().getURL().startsWith("jdbc:h2:file:")) {
        return Optional.empty();
      }
      try (ResultSet path = statement.executeQuery("select database_path()")) {
        return path.next() ? Optional.of(path.getString(1)) : Optional.empty();
      }
    }
  }
}
