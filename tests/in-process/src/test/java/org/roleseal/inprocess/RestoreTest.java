package org.roleseal.inprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.roleseal.api.Side;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.container.Database;

@DisabledIfSystemProperty(
    named = "postgres",
    matches = "true",
    disabledReason = "Only H2 gives a snapshot.")
class RestoreTest {
  private static final byte[] CONTENT = WholeFiles.random(100);

  @Test
  void aRevocationThatCameWithTheWholeStateOutlivesARestoreOfTheAuthority()
      throws IOException, SQLException {
    try (Organisation clinic = Organisation.inTwoZones("clinic", "nurse", "leaver").start()) {
      Node authority = clinic.node(Side.AUTHORITY);
      Database gateway = clinic.node(Side.GATEWAY).database(Side.GATEWAY);
      clinic.addHeldRole("nurse");
      Roleseal nurse = clinic.clients().as("nurse");
      WholeFiles.put(nurse, "rota", CONTENT, "nurse");
      Database.Snapshot ofGateway = gateway.snapshot();
      Roleseal leaver = clinic.clients().grant("leaver", "nurse");
      assertThat(WholeFiles.get(leaver, "rota")).isEqualTo(CONTENT);
      Database.Snapshot ofAuthority = authority.database(Side.AUTHORITY).snapshot();

      gateway.restoreRows(ofGateway);
      clinic.admin().ok("members", "revoke", "leaver", "nurse");
      authority.putBack(Side.AUTHORITY, ofAuthority);

      assertThatThrownBy(() -> WholeFiles.get(leaver, "rota"))
          .isInstanceOf(RolesealException.NotFound.class);
      assertThat(WholeFiles.get(nurse, "rota")).isEqualTo(CONTENT);
    }
  }
}
