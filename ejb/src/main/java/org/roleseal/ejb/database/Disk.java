package org.roleseal.ejb.database;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.roleseal.api.Side;
import org.roleseal.persistence.Schema;

/** Forces what a database has committed onto its disk, which H2 does not do by itself. */
@ApplicationScoped
@Transactional(Transactional.TxType.NOT_SUPPORTED)
public class Disk {
  @Resource(lookup = "java:jboss/datasources/RolesealAuthority")
  private DataSource authority;

  @Resource(lookup = "java:jboss/datasources/RolesealGateway")
  private DataSource gateway;

  private final Set<Side> syncsItself = ConcurrentHashMap.newKeySet();

  public void check(Side side) throws SQLException {
    try (Connection connection = connect(side)) {
      if (!connection.isValid(5)) {
        throw new SQLException("The " + side.word() + "'s database does not answer.");
      }
    }
  }

  public void sync(Side side) {
    if (syncsItself.contains(side)) {
      return;
    }
    try (Connection connection = connect(side);
        Statement statement = connection.createStatement()) {
      if (Schema.isEmbedded(connection)) {
        statement.execute("checkpoint sync");
      } else {
        syncsItself.add(side);
      }
    } catch (SQLException e) {
      throw new IllegalStateException("A database could not be synced to its disk.", e);
    }
  }

  public boolean isEmbedded(Side side) {
    try (Connection connection = connect(side)) {
      return Schema.isEmbedded(connection);
    } catch (SQLException e) {
      throw new IllegalStateException("A database does not say what kind it is.", e);
    }
  }

  Connection connect(Side side) throws SQLException {
    return (side == Side.AUTHORITY ? authority : gateway).getConnection();
  }
}
