package org.roleseal.persistence.gateway;

import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.hibernate.Session;
import org.hibernate.jdbc.ReturningWork;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** Runs the few queries on which Hibernate would spend more than the database does. */
final class PlainSql {
  @FunctionalInterface
  interface RowReader {
    void read(ResultSet row) throws SQLException;
  }

  private PlainSql() {}

  /** The work has one connection, and sees what the running transaction has changed, if any. */
  static <T> T on(EntityManager entities, ReturningWork<T> work) {
    Session session = entities.unwrap(Session.class);
    if (session.isJoinedToTransaction()) {
      session.flush();
    }
    return session.doReturningWork(work);
  }

  static void query(Connection connection, String sql, List<?> values, RowReader each)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < values.size(); i++) {
        statement.setObject(i + 1, values.get(i));
      }
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          each.read(rows);
        }
      }
    }
  }

  static @Nullable Bytes bytes(ResultSet row, String column) throws SQLException {
    byte[] value = row.getBytes(column);
    return value == null ? null : Bytes.of(value);
  }

  static @Nullable Instant time(ResultSet row, String column) throws SQLException {
    OffsetDateTime value = row.getObject(column, OffsetDateTime.class);
    return value == null ? null : value.toInstant();
  }
}
