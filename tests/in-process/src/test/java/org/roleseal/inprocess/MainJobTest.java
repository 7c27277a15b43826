package org.roleseal.inprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.container.Database;
import tools.jackson.databind.JsonNode;

/** The hospital in two zones, and the institute as its partner. */
class MainJobTest {
  private static final String CONTENT = "the minutes";

  private static Organisation hospital;
  private static Organisation institute;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    hospital = Organisation.inTwoZones("hospital", "surgeon", "nurse").start();
    institute = Organisation.onOneNode("institute", "dean").start();
    hospital.addHeldRole("surgeon");
    hospital.addHeldRole("nurse", "surgeon");
    institute.addHeldRole("dean");
    hospital.agreeWith(institute);
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    hospital.close();
    institute.close();
  }

  @Test
  void aFileOpensForItsRoleAndThoseAboveUntilTheyAreRevoked() throws IOException {
    Shell locum = hire("locum", "nurse");
    put("rota", "nurse");
    put("plan", "surgeon");

    JsonNode inspected = locum.ok("inspect", "rota", "--json").json();
    assertThat(inspected.path("format").asInt()).isEqualTo(2);
    assertThat(inspected.path("postQuantum").asBoolean()).isTrue();
    opens(locum, "rota");
    opens(hospital.as("surgeon"), "rota");
    isRefused(locum, "plan");

    hospital.admin().ok("members", "revoke", "locum", "nurse");
    isRefused(locum, "rota");
    opens(hospital.as("nurse"), "rota");
  }

  @Test
  void aPartnerOpensOnlyWhatIsSealedToItsRole() throws IOException {
    put("study", "surgeon", "institute/dean");
    put("notes", "nurse");

    opens(institute.as("dean"), "study");
    isRefused(institute.as("dean"), "notes");
  }

  @Test
  void onlyAnAdministratorAddsARole() {
    hospital.as("nurse").fails(3, "roles", "add", "matron");
    assertThat(Call.to(hospital.url(), "/api/v1/authority/roles").get().status()).isEqualTo(401);
  }

  @Test
  @DisabledIfSystemProperty(
      named = "postgres",
      matches = "true",
      disabledReason = "Only H2 gives a snapshot.")
  void aGatewayThatIsPutBackLearnsTheRevocationsThatItLost() throws Exception {
    Shell leaver = hire("leaver", "nurse");
    put("chart", "nurse");
    Node gateway = hospital.node(Side.GATEWAY);
    Database.Snapshot earlier = gateway.database(Side.GATEWAY).snapshot();
    opens(leaver, "chart");
    hospital.admin().ok("members", "revoke", "leaver", "nurse");
    put("later", "nurse");

    gateway.putBack(Side.GATEWAY, earlier);
    hospital.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);

    isRefused(leaver, "chart");
    opens(hospital.as("nurse"), "chart");
    hospital.as("nurse").fails(4, "get", "later", "-o", "-");
  }

  @Test
  void everyTimerRunsInEachZone() throws IOException {
    put("kept", "nurse");

    hospital.node(Side.AUTHORITY).runTimers();
    hospital.node(Side.GATEWAY).runTimers();

    opens(hospital.as("nurse"), "kept");
  }

  private static Shell hire(String name, String role) {
    hospital.accounts().add(name);
    hospital.admin().ok("members", "grant", name, role);
    return hospital.as(name);
  }

  private void put(String name, String... roles) throws IOException {
    Path file = Files.writeString(folder.resolve(name), CONTENT);
    Stream<String> to = Stream.of(roles).map(role -> "--to=" + role);
    hospital.as("surgeon").ok(Stream.concat(Stream.of("put", file, "--as", name), to).toArray());
  }

  private static void opens(Shell reader, String name) {
    assertThat(reader.ok("get", name, "-o", "-").text()).isEqualTo(CONTENT);
  }

  private static void isRefused(Shell reader, String name) {
    Shell.Result result = reader.run("get", name, "-o", "-");
    assertThat(result.exit()).as(result.err()).isIn(3, 4);
    assertThat(result.text()).isEmpty();
  }
}
