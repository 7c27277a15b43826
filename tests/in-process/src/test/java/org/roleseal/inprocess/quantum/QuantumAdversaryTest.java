package org.roleseal.inprocess.quantum;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Haystack;
import org.roleseal.persistence.SealedColumn;

/**
 * The table of the security page, row by row. One {@link Adversary} plays them all on the record of
 * one {@link Story}, so the rows that read nothing run the same code as those that read.
 */
class QuantumAdversaryTest {
  /** What was sealed to the nurses in the first generation, and in the second. */
  private static final List<String> FIRST_WARD =
      List.of(
          "opened-at-home",
          "opened-at-partner",
          "unopened",
          "rota",
          "surgeons-notes",
          "recalled",
          "ward-after-cut",
          "after-revocation");

  private static final List<String> SECOND_WARD = List.of("new-opened", "new-unopened");

  private static Story story;
  private static Derivations derivations;

  @BeforeAll
  static void record() throws IOException, SQLException {
    story = new Story();
    derivations = new Derivations(story.recording.evidence());
  }

  @AfterAll
  static void stop() throws IOException, SQLException {
    story.close();
  }

  @Test
  void theRecordingAloneGivesNoSecret() throws IOException {
    assertThat(adversary().secrets()).isEmpty();
    assertThat(adversary().reads()).isEmpty();
  }

  @Test
  void withBothGatewaysSecretsItHasEveryBAndReadsNothing() throws IOException, SQLException {
    Adversary adversary = withGateways();
    assertThat(adversary.sharesB()).isEqualTo(story.files.size());
    assertThat(adversary.sharesA()).isZero();
    assertThat(adversary.reads()).isEmpty();
    assertThat(adversary.opensMarksOf()).isEmpty();
  }

  @Test
  void revokedMembersAndOutsidersReadOnlyWhatTheyHadOpened() throws IOException {
    Adversary all =
        adversary()
            .with(story.devicesOf("surgeon", "researcher", "locum"))
            .with(story.devicesOf("anaesthetist", "porter", "clerk"));
    assertThat(all.reads())
        .containsExactlyInAnyOrder("opened-at-home", "opened-at-partner", "rota", "new-opened");
    assertThat(all.sharesA())
        .as("all but the accounts and the new lab file")
        .isEqualTo(story.files.size() - 2);

    assertThat(adversary().with(story.devicesOf("surgeon")).reads())
        .containsExactly("opened-at-home");
    assertThat(adversary().with(story.devicesOf("researcher")).reads())
        .containsExactly("opened-at-partner");
    assertThat(adversary().with(story.devicesOf("anaesthetist", "porter", "clerk")).reads())
        .isEmpty();
  }

  /** The edge to the lab was cut before the lab was linked above the archive. */
  @Test
  void aGatewayAndARevokedMemberReadAlongEveryEdgeOfThatGeneration()
      throws IOException, SQLException {
    assertThat(withGateways().with(story.devicesOf("surgeon")).reads())
        .containsExactlyInAnyOrderElementsOf(and(FIRST_WARD, "lab-after-cut", "archive-after-cut"));
  }

  @Test
  void againstAGatewayACutHoldsOnlyForTheNextGenerationsFiles() throws IOException, SQLException {
    assertThat(withGateways().with(story.devicesOf("anaesthetist")).reads())
        .containsExactlyInAnyOrderElementsOf(FIRST_WARD);
  }

  @Test
  void aGatewayAndOutsidersReadNothing() throws IOException, SQLException {
    assertThat(withGateways().with(story.devicesOf("porter", "clerk")).reads()).isEmpty();
  }

  @Test
  void aGatewayAndANewMemberReadAnOldFileOnlyIfItWasRefreshed() throws IOException, SQLException {
    assertThat(withGateways().with(story.devicesOf("intern")).reads())
        .containsExactlyInAnyOrderElementsOf(and(SECOND_WARD, "opened-at-home"));
  }

  @Test
  void aPartnersRevokedMemberNeedsTheOriginsGateway() throws IOException, SQLException {
    Set<Bytes> device = story.devicesOf("researcher");
    assertThat(adversary().with(Theft.ofGateway(story.institute)).with(device).reads())
        .containsExactly("opened-at-partner");
    assertThat(withGateways().with(device).reads())
        .containsExactlyInAnyOrder(
            "opened-at-home", "opened-at-partner", "unopened", "recalled", "after-revocation");
  }

  /** The locum was a member in both generations, and opened one file of the second. */
  @Test
  void aNewGenerationShutsOutAGatewaysStolenSecrets() throws IOException, SQLException {
    Set<Bytes> device = story.devicesOf("locum");
    assertThat(adversary().with(story.firstGatewaySecrets).with(device).reads())
        .containsExactlyInAnyOrderElementsOf(and(FIRST_WARD, "new-opened"));
    assertThat(withGateways().with(device).reads())
        .containsExactlyInAnyOrderElementsOf(and(FIRST_WARD, "new-opened", "new-unopened"));
  }

  @Test
  void aContentMarkOpensOnlyWithADeviceOfItsWriter() throws IOException, SQLException {
    assertThat(withGateways().with(story.devicesOf("surgeon", "locum", "dean")).opensMarksOf())
        .containsExactly("surgeons-notes");
    assertThat(withEverything().opensMarksOf()).containsExactlyInAnyOrderElementsOf(story.files);
  }

  /** So a backup under a classical key would undo the layer. */
  @Test
  void theOriginsMasterSeedsReadEverything() throws IOException, SQLException {
    assertThat(adversary().with(Theft.of(story.hospital, SealedColumn.MASTER_SEED)).reads())
        .containsExactlyInAnyOrderElementsOf(story.files);
  }

  @Test
  void noSeedShareOrKeyIsInTheRecordingUnwrapped() throws IOException, SQLException {
    Haystack recorded = story.recording.haystack();
    Adversary adversary = withEverything();
    for (String person : Story.everyone()) {
      adversary.with(List.of(Bytes.of(DeviceFile.of(story.as(person)).kemKey().encode().reveal())));
    }
    assertThat(adversary.sharesA()).isEqualTo(story.files.size());
    assertThat(adversary.secrets())
        .hasSizeGreaterThan(3 * story.files.size())
        .noneMatch(secret -> recorded.contains(secret.toArray()))
        .noneMatch(derivations.evidence::holds);
    // The same search does find what travels in the clear, even inside a signed board.
    assertThat(derivations.evidence.tokens)
        .isNotEmpty()
        .allMatch(edge -> recorded.contains(edge.token().toArray()))
        .allMatch(edge -> derivations.evidence.holds(edge.token()));
  }

  private static Adversary adversary() {
    return new Adversary(derivations, story.classical);
  }

  private static Adversary withGateways() throws SQLException {
    return adversary()
        .with(story.firstGatewaySecrets)
        .with(Theft.ofGateway(story.hospital))
        .with(Theft.ofGateway(story.institute));
  }

  private static Adversary withEverything() throws SQLException {
    return withGateways()
        .with(Theft.of(story.hospital, SealedColumn.MASTER_SEED))
        .with(Theft.of(story.institute, SealedColumn.MASTER_SEED));
  }

  private static List<String> and(List<String> files, String... more) {
    List<String> all = new ArrayList<>(files);
    all.addAll(List.of(more));
    return all;
  }
}
