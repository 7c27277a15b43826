package org.roleseal.inprocess.keys;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.container.Database;

/** The post-quantum keys at the gateway of a clinic in two zones. */
class GatewayKeysTest {
  private static final byte[] CONTENT = WholeFiles.random(100);
  private static Organisation clinic;
  private static KeyRoutes routes;

  @BeforeAll
  static void start() throws IOException {
    clinic = Organisation.inTwoZones("clinic", "doctor", "nurse").start();
    clinic.addHeldRole("doctor");
    clinic.addHeldRole("nurse", "doctor");
    routes = new KeyRoutes(clinic);
  }

  @AfterAll
  static void stop() throws IOException, SQLException {
    clinic.close();
  }

  @BeforeEach
  void renewTheLease() {
    clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
  }

  @Test
  void theKeysOnTheBoardAreGivenOutUntilTheirGenerationEnds() throws SQLException {
    Board before = routes.board();
    assertThat(routes.given(before)).hasSize(3).hasSameElementsAs(before.kemKeys());

    clinic.startGeneration();

    Board after = routes.board();
    assertThat(routes.given(after)).hasSameElementsAs(after.kemKeys());
    assertThat(routes.given(before)).isEmpty();
  }

  @Test
  void aRequestForKeysHasLimitsAndNeedsAUserWhoIsNotRevoked() throws IOException {
    Board board = routes.board();
    Bytes hash = board.kemKeys().getFirst();
    assertThat(routes.ask(board, nCopies(1000, hash)).as(KemKeys.class).keys()).hasSize(1);
    assertThat(routes.ask(board, List.of()).as(KemKeys.class).keys()).isEmpty();
    assertThat(routes.ask(board, nCopies(1001, hash)).status()).isEqualTo(413);
    assertThat(routes.ask(board, List.of(Bytes.random(33))).status()).isEqualTo(400);
    assertThat(keysOf("nobody", "nurse", hash).status()).isEqualTo(400);
    assertThat(keysOf(Bytes.random(32).hex(), "nurse", hash).as(KemKeys.class).keys()).isEmpty();

    String leaver = clinic.hire("leaver");
    clinic.clients().grant(leaver, "nurse");
    clinic.admin().ok("users", "revoke", leaver, "--yes");
    assertThat(keysOf(board.organisation().toString(), leaver, hash).status()).isIn(401, 403);
  }

  @Test
  void aFileOpensForItsRoleAndASeniorAfterTwoGenerationsAndARestart()
      throws IOException, SQLException {
    Roleseal nurse = clinic.clients().as("nurse");
    Roleseal doctor = clinic.clients().as("doctor");
    WholeFiles.put(nurse, "old", CONTENT, "nurse");
    clinic.startGeneration();
    assertThat(WholeFiles.get(doctor, "old")).isEqualTo(CONTENT);

    clinic.startGeneration();
    clinic.node(Side.GATEWAY).stop();
    clinic.node(Side.GATEWAY).start();

    assertThat(WholeFiles.get(doctor, "old")).isEqualTo(CONTENT);
    assertThat(WholeFiles.get(nurse, "old")).isEqualTo(CONTENT);
  }

  @Test
  @DisabledIfSystemProperty(
      named = "postgres",
      matches = "true",
      disabledReason = "Only H2 gives a snapshot.")
  void aGatewayThatIsPutBackGetsTheKeysOfTheGenerationsSince() throws IOException, SQLException {
    Roleseal nurse = clinic.clients().as("nurse");
    Database.Snapshot snapshot = clinic.node(Side.GATEWAY).database(Side.GATEWAY).snapshot();
    clinic.startGeneration();
    byte[] file = WholeFiles.encrypt(nurse, Access.to("nurse"), CONTENT);
    clinic.startGeneration();

    clinic.node(Side.GATEWAY).putBack(Side.GATEWAY, snapshot);
    clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);

    assertThat(WholeFiles.decrypt(nurse, file)).isEqualTo(CONTENT);
    Board board = routes.board();
    assertThat(routes.given(board)).hasSameElementsAs(board.kemKeys());
  }

  @Test
  void aClientOfRelease1IsToldToUpgradeInPlaceOfABoardThatItCannotRead() {
    for (String route : List.of("/gateway/joint-keys", "/gateway/joint-keys/offers")) {
      Call.Answer answer =
          clinic.call("nurse", route).post("application/json", "{\"roles\":[],\"known\":{}}");

      assertThat(answer.status()).isEqualTo(403);
      assertThat(answer.body()).contains("Upgrade your Roleseal client to release 2");
    }
  }

  private static Call.Answer keysOf(String organisation, String asker, Bytes hash) {
    return clinic
        .call(asker, "/gateway/kem-keys")
        .post(new KemKeysRequest(organisation, List.of(hash)));
  }
}
