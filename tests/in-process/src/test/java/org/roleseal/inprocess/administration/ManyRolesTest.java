package org.roleseal.inprocess.administration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.roleseal.fixture.WholeFiles.get;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Roster;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.inprocess.Organisation;

/** Someone who holds more roles than the gateway is told of in one update. */
class ManyRolesTest {
  private static final int ROLES = 1_010;

  @Test
  void eachRoleOpensItsFilesUntilItIsRevoked() throws IOException, SQLException {
    try (Organisation hospital = Organisation.inTwoZones("hospital", "surgeon", "nurse")) {
      hospital.start().addHeldRole("surgeon");
      Roleseal admin = hospital.clients().admin();
      Roleseal nurse = hospital.clients().as("nurse");
      Roleseal surgeon = hospital.clients().as("surgeon");
      send(admin.roles().roster(), "role,senior", "ward-%04d,");
      send(admin.members().roster(), "user,role", "nurse,ward-%04d");
      byte[] content = random(100);
      List<String> some = List.of("ward-0000", "ward-0500", "ward-1009");
      for (String role : some) {
        put(surgeon, role, content, "surgeon", role);
      }

      admin.members().revoke("nurse", "ward-0500");

      assertThat(get(nurse, "ward-0000")).isEqualTo(content);
      assertThat(get(nurse, "ward-1009")).isEqualTo(content);
      assertThatThrownBy(() -> get(nurse, "ward-0500"))
          .isInstanceOf(RolesealException.NotFound.class);
      assertThat(hospital.node(Side.GATEWAY).bean(Readers.class).roles(nurse.account().userId()))
          .hasSize(ROLES - 1);
    }
  }

  private static void send(Roster roster, String header, String row) throws IOException {
    String file =
        IntStream.range(0, ROLES)
            .mapToObj(row::formatted)
            .collect(joining("\n", header + "\n", ""));
    var in = new ByteArrayInputStream(file.getBytes(UTF_8));
    assertThat(roster.importFrom(in, ImportOptions.DEFAULT, _ -> {}).changes()).hasSize(ROLES);
  }
}
