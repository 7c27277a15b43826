package org.roleseal.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.Arrays;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.persistence.Schema;

/** The agreements that release 1 wrote, after the migrations. */
class OldAgreementsTest {
  private static final OffsetDateTime MADE = OffsetDateTime.parse("2026-01-01T00:00:00Z");

  private final DataSource source = SideDatabase.h2("jdbc:h2:mem:" + Ids.random());

  @Test
  void anUntoldEndingIsStillOwedAndAnActiveAgreementKnowsWhenItWasMade() throws SQLException {
    try (Sql sql = new Sql(source.getConnection())) {
      migrateTo("1");
      agree(sql, "clinic", "ENDED", new byte[] {7});
      agree(sql, "institute", "ACTIVE", null);
      sql.update(
          "insert into audit_record (record_number, recorded, kind, actor_id, actor_name, roles,"
              + " partner_id, hash) values (1, ?, 'agreement-made', '', '', '', 'institute', '')",
          MADE);

      migrateTo("latest");

      assertThat(
              sql.list(
                  "select partner_id, message from untold_ending",
                  row -> row.getString(1) + Arrays.toString(row.getBytes(2))))
          .containsExactly("clinic[7]");
      assertThat(
              sql.list(
                  "select partner_signed from agreement where state = 'ACTIVE'",
                  row -> row.getObject(1, OffsetDateTime.class)))
          .containsExactly(MADE);
    }
  }

  private static void agree(Sql sql, String partner, String state, byte[] ending)
      throws SQLException {
    sql.update(
        "insert into agreement (partner_id, agreement_id, name, introduction, state, offers_files,"
            + " exposes_all, untold_ending) values (?, 'first', '', '', ?, true, true, ?)",
        partner,
        state,
        ending);
  }

  private void migrateTo(String version) {
    Schema.AUTHORITY.alone(source, flyway -> flyway.target(version).load().migrate());
  }
}
