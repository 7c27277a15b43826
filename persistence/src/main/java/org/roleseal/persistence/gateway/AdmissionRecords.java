package org.roleseal.persistence.gateway;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roleseal.persistence.SignInKey;

/** What decides whether a token may be used. Every request reads it, in one statement. */
@ApplicationScoped
public class AdmissionRecords {
  /**
   * What is known of one caller.
   *
   * @param device null unless the device that the request names is the caller's
   */
  public record Known(
      boolean barred, boolean revoked, @Nullable Instant tokensFrom, @Nullable Device device) {}

  /** A device that is enrolled, though it need not be active. */
  public record Device(boolean active, boolean lapsed, @Nullable Instant lastUsed) {}

  /** What is known of the sign-in itself goes before what is known of its session. */
  private static final String SQL =
      """
      select coalesce(not own.spared, whole.id is not null) as barred, r.revoked, r.tokens_from,
        d.id, d.active, d.dormant = 'LAPSED' as lapsed, d.last_used
      from gateway g
        left join barred_session own on own.id = ?
        left join barred_session whole on whole.id = ?
        left join reader r on r.id = ?
        left join reader_device d on d.id = ? and d.user_id = ?
      """;

  @PersistenceContext(unitName = "gateway")
  private EntityManager entities;

  /** A program has no sign-in, and a request need not name a device. */
  public Known of(String userId, @Nullable String signIn, @Nullable String deviceId) {
    List<String> values =
        List.of(
            Objects.requireNonNullElse(signIn, ""),
            signIn == null ? "" : SignInKey.parse(signIn).session(),
            userId,
            Objects.requireNonNullElse(deviceId, ""),
            userId);
    return PlainSql.on(
        entities,
        connection -> {
          List<Known> found = new ArrayList<>();
          PlainSql.query(connection, SQL, values, row -> found.add(known(row)));
          return found.getFirst();
        });
  }

  private static Known known(ResultSet row) throws SQLException {
    return new Known(
        row.getBoolean("barred"),
        row.getBoolean("revoked"),
        PlainSql.time(row, "tokens_from"),
        row.getString("id") == null
            ? null
            : new Device(
                row.getBoolean("active"),
                row.getBoolean("lapsed"),
                PlainSql.time(row, "last_used")));
  }
}
