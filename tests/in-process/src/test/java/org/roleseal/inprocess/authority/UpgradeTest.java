package org.roleseal.inprocess.authority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.roleseal.api.Side;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.container.Database;
import org.roleseal.persistence.authority.OrganisationRecords;

/**
 * The generation that an upgrade begins. The authority's rows are made to look as the migration
 * leaves those of release 1; {@code FirstReleaseIT} upgrades real ones.
 */
class UpgradeTest {
  private static final byte[] CONTENT = WholeFiles.random(100);

  private Clinic clinic;
  private SeamTap seam;
  private long first;

  @BeforeEach
  void start() throws IOException {
    clinic = Clinic.start("auto").withRoles();
    seam = clinic.seam();
    first = clinic.generation();
    clinic.as("surgeon");
    clinic.as("nurse");
  }

  @AfterEach
  void stop() throws SQLException, IOException {
    clinic.close();
  }

  @Test
  void theFirstStartBeginsAGenerationAndNoLaterOneDoes() throws IOException, SQLException {
    clinic.authority().stop();
    becomeReleaseOne();

    clinic.authority().start();

    assertUpgradedOnce();
    clinic.authority().stop();
    clinic.authority().start();
    clinic.beat();
    assertUpgradedOnce();
  }

  /** Nodes share only the database, so threads that all find it due stand for them. */
  @Test
  void ofSeveralThatFindItDueOnlyOneBeginsIt() throws IOException, SQLException {
    becomeReleaseOne();

    Stream.generate(() -> CompletableFuture.runAsync(clinic::beat, Thread::startVirtualThread))
        .limit(4)
        .toList()
        .forEach(CompletableFuture::join);

    assertUpgradedOnce();
  }

  @Test
  void whileTheGatewayIsDownNoBoardIsPublishedAndNoChangeIsLost() throws IOException, SQLException {
    becomeReleaseOne();
    seam.setDown(true);
    Shell admin = clinic.organisation().admin();

    assertThat(admin.fails(6, "roles", "add", "porter")).contains("not yet in effect");
    Call.Answer enrolment =
        clinic.call("nurse", "/devices").post(clinic.newDevice("nurse").enrolment("laptop"));
    assertThat(enrolment.body()).contains("finish its upgrade");
    clinic.authority().stop();
    clinic.authority().start();
    assertThat(clinic.generation()).isEqualTo(first);

    seam.setDown(false);
    clinic.beat();

    assertUpgradedOnce();
    clinic.as("admin").members().grant("newcomer", "porter", null);
    WholeFiles.put(clinic.as("nurse"), "keys", CONTENT, "porter");
    assertThat(WholeFiles.get(clinic.as("newcomer"), "keys")).isEqualTo(CONTENT);
  }

  @Test
  void aCutThatIsRepeatedBeforeTheUpgradeDoesNotPassForDone() throws IOException, SQLException {
    becomeReleaseOne();
    seam.setDown(true);
    Shell admin = clinic.organisation().admin();
    assertThat(admin.fails(6, "roles", "unlink", "surgeon", "nurse")).contains("not yet in effect");
    // A public zone of release 1 takes what is waiting, and that holds no board.
    clinic.database().execute("delete from outbox");

    assertThat(admin.fails(6, "roles", "unlink", "surgeon", "nurse"))
        .contains("may not be in effect yet", "not a direct senior");
  }

  @Test
  void aServerThatIsKilledBeforeTheGatewayHasTheGenerationGoesOnWithIt()
      throws IOException, SQLException {
    becomeReleaseOne();
    seam.editReceipts(
        receipt -> {
          seam.setDown(true);
          return receipt;
        });
    clinic.beat();
    long begun = clinic.generation();
    assertThat(begun).isGreaterThan(first);
    clinic.authority().stop();
    seam.editReceipts(UnaryOperator.identity());
    seam.setDown(false);

    clinic.authority().start();

    assertThat(clinic.generation()).isEqualTo(begun);
    assertUpgradedOnce();
  }

  @Test
  @DisabledIfSystemProperty(
      named = "postgres",
      matches = "true",
      disabledReason = "Only H2 gives a snapshot.")
  void aRestoredBackupOfReleaseOneIsUpgradedWithoutUndoingALaterRevocation()
      throws IOException, SQLException {
    Roleseal leaver = clinic.organisation().clients().grant("newcomer", "nurse");
    String device = leaver.devices().list(null).getFirst().id();
    becomeReleaseOne();
    Database.Snapshot backup = clinic.database().snapshot();
    clinic.beat();
    clinic.as("admin").members().revoke("newcomer", "nurse");
    seam.forget();

    clinic.authority().putBack(Side.AUTHORITY, backup);

    assertUpgradedOnce();
    assertThat(seam.states(device)).isNotEmpty().allMatch(state -> state.memberships().isEmpty());
    assertThatThrownBy(() -> WholeFiles.get(leaver, "rota"))
        .isInstanceOf(RolesealException.NotFound.class);
  }

  private void becomeReleaseOne() throws SQLException {
    clinic.database().execute("update generation set sealed_master_seed = null");
    clinic.database().execute("update device set kem_key = null");
    clinic.database().execute("update organisation set transport_key = null");
    seam.forget();
  }

  private void assertUpgradedOnce() throws IOException {
    assertThat(clinic.authority().bean(OrganisationRecords.class).generations()).hasSize(2);
    assertThat(clinic.records("generation"))
        .singleElement()
        .asString()
        .contains("after the upgrade");
    assertThat(seam.publications())
        .isNotEmpty()
        .allMatch(one -> clinic.board(one).generation() == clinic.generation());
    WholeFiles.put(clinic.as("nurse"), "rota", CONTENT, "nurse");
    assertThat(WholeFiles.get(clinic.as("surgeon"), "rota")).isEqualTo(CONTENT);
  }
}
