package org.roleseal.inprocess.authority;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.ejb.seam.message.Publication;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.ejb.seam.message.Update;
import org.roleseal.ejb.seam.message.UserState;
import org.roleseal.fixture.BareDevice;
import org.roleseal.fixture.WholeFiles;

/** What the authority sends its gateway of a generation's post-quantum keys, and to which key. */
class GenerationTest {
  private static final byte[] CONTENT = WholeFiles.random(100);

  private Clinic clinic;
  private SeamTap seam;

  @BeforeEach
  void start() throws IOException {
    clinic = Clinic.start("auto").withRoles();
    seam = clinic.seam();
  }

  @AfterEach
  void stop() throws SQLException, IOException {
    clinic.close();
  }

  @Test
  void nothingOfANewGenerationIsWrappedToTheTransportKeyOfTheLast()
      throws IOException, SQLException {
    long first = clinic.generation();
    Bytes stolen = seam.transportKey();
    WholeFiles.put(clinic.as("nurse"), "old", CONTENT, "nurse");
    seam.forget();

    clinic.organisation().startGeneration();

    assertThat(seam.transportKey()).isNotEqualTo(stolen);
    assertThat(seam.publications()).hasSize(2);
    assertThat(seam.publications().getFirst().releaseKeys()).isNull();
    Publication.ReleaseKeys issued = seam.publications().getLast().releaseKeys();
    assertThat(issued.transportKeyHash()).isEqualTo(seam.transportKey());
    assertThat(issued.keys())
        .extracting(Publication.IssuedReleaseKey::generation)
        .containsExactly(first, clinic.generation());
    WholeFiles.put(clinic.as("nurse"), "new", CONTENT, "nurse");
    for (String reader : List.of("nurse", "surgeon")) {
      assertThat(WholeFiles.get(clinic.as(reader), "old")).isEqualTo(CONTENT);
      assertThat(WholeFiles.get(clinic.as(reader), "new")).isEqualTo(CONTENT);
    }
  }

  @Test
  void aTransportKeyThatIsSubstitutedOnTheWayGetsNothing() throws IOException, SQLException {
    KemPublicKey substitute = KemKeyPair.generate().publicKey();
    long first = clinic.generation();
    seam.forget();
    // Only once the gateway has the new generation, when the authority is waiting for a key.
    seam.editReceipts(real -> real.generation() == first ? real : naming(substitute, real));

    clinic.organisation().startGeneration();
    assertThat(clinic.organisation().admin().fails(6, "roles", "add", "porter"))
        .contains("not yet in effect");

    assertThat(clinic.generation()).isGreaterThan(first);
    assertThat(seam.publications()).isNotEmpty().allMatch(one -> one.releaseKeys() == null);
    seam.editReceipts(UnaryOperator.identity());
    clinic.beat();
    assertThat(seam.publications().getLast().releaseKeys().transportKeyHash())
        .isEqualTo(seam.transportKey())
        .isNotEqualTo(substitute.hash());
    WholeFiles.put(clinic.as("nurse"), "new", CONTENT, "nurse");
    assertThat(WholeFiles.get(clinic.as("surgeon"), "new")).isEqualTo(CONTENT);
  }

  @Test
  void aGrantThatHasEndedGetsNoSeedOfTheNextGeneration() throws IOException, SQLException {
    Instant end = clinic.organisation().clock().instant().plus(Duration.ofHours(1));
    clinic.as("admin").members().grant("newcomer", "nurse", end);
    BareDevice locum = clinic.enrol("newcomer");
    BareDevice nurse = clinic.enrol("nurse");
    assertThat(seeds(locum)).isNotEmpty();
    clinic.organisation().clock().set(end.plusSeconds(1));
    seam.forget();

    clinic.organisation().startGeneration();

    assertThat(seam.states(locum.id()).getFirst().memberships()).hasSize(1);
    assertThat(seeds(locum)).isEmpty();
    assertThat(seeds(nurse)).hasSize(1);
  }

  @Test
  void eachPublicKeyIsSentOnceAndBeforeTheBoardThatNamesIt() throws IOException {
    clinic.as("admin").roles().add("porter", List.of("nurse"));
    clinic.as("admin").roles().unlink("nurse", "porter");

    assertEachBoardFollowsItsKeys();
    assertThat(batches().flatMap(List::stream)).hasSize(4).doesNotHaveDuplicates();
  }

  @Test
  void aNewGenerationSendsAllPublicKeysAThousandAtATime() throws IOException, SQLException {
    List<HierarchyChange.Edit> edits =
        IntStream.range(0, 1000)
            .mapToObj(n -> new HierarchyChange.Edit(HierarchyChange.Action.ADD, "role-" + n, null))
            .toList();
    clinic.as("admin").roles().change(new HierarchyChange(edits));
    List<Bytes> before = clinic.board(seam.publications().getLast()).kemKeys();
    seam.forget();

    clinic.organisation().startGeneration();

    assertThat(batches().map(List::size)).containsExactly(1000, 3);
    assertEachBoardFollowsItsKeys();
    assertThat(clinic.board(seam.publications().getLast()).kemKeys())
        .doesNotContainAnyElementsOf(before);
  }

  private void assertEachBoardFollowsItsKeys() {
    Set<Bytes> sent = new HashSet<>();
    assertThat(seam.publications()).isNotEmpty();
    for (Update update : seam.updates()) {
      if (update.kemKeys() != null) {
        update.kemKeys().forEach(key -> sent.add(KemPublicKey.hashOf(key)));
      } else if (update.publication() != null) {
        assertThat(sent).containsAll(clinic.board(update.publication()).kemKeys());
      }
    }
  }

  private Stream<List<Bytes>> batches() {
    return seam.updates().stream().map(Update::kemKeys).filter(Objects::nonNull);
  }

  private List<Bytes> seeds(BareDevice device) {
    return seam.states(device.id()).stream()
        .flatMap(state -> state.memberships().stream())
        .map(UserState.MembershipState::seed)
        .filter(Objects::nonNull)
        .toList();
  }

  private static Receipt naming(KemPublicKey key, Receipt real) {
    return new Receipt(
        real.applied(),
        real.gatewayKey(),
        key.value(),
        real.generation(),
        real.uses(),
        real.outOfSync(),
        real.revocations());
  }
}
