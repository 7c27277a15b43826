package org.roleseal.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.persistence.Schema;

/** What the first release knew of sessions and devices, after the upgrade. */
class SignInsMigrationTest {
  private static final String FIRST_RELEASE =
      """
      insert into account (id, name, name_key, revoked) values ('u', 'ann', 'ann', false);
      insert into device (id, user_id, name, enrolled, device_key, sealed_user_secret, certificate)
      values ('d', 'u', 'laptop', timestamp with time zone '2001-01-01 00:00:00Z', X'00', X'00', X'00');
      insert into device_session values ('1', 'a', 'd', 'u', 'LIVE'), ('2', 'b', 'd', 'u', 'BARRED'),
        ('3', 'c', 'd', 'u', 'ENDED')
      """;

  @Test
  void barsStayAndNoDeviceCountsAsIdle() throws SQLException {
    DataSource database =
        SideDatabase.h2("jdbc:h2:mem:" + Ids.random() + ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE");
    try (Sql sql = new Sql(database.getConnection())) {
      Schema.AUTHORITY.alone(database, flyway -> flyway.target("1").load().migrate());
      sql.update(FIRST_RELEASE);

      Schema.AUTHORITY.migrate(database);

      String signIns =
          "select concat_ws(' ', session_id, user_name, device_id, state) from sign_in";
      assertThat(sql.list(signIns, row -> row.getString(1)))
          .containsExactlyInAnyOrder("a ann d LIVE", "b ann d BARRED", "c ann d ENDED");
      assertThat(
              sql.exists(
                  "select 1 from device where idle_since > ?",
                  OffsetDateTime.now(ZoneOffset.UTC).minusDays(1)))
          .isTrue();
    }
  }
}
