package org.roleseal.inprocess.lies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;

/** The real client, before a gateway that would have it seal under keys of the gateway's choice. */
class DishonestBoardsTest {
  private static final String ROUTE = "/joint-keys";
  private static final List<String> POLICY = List.of("nurse", "institute/researcher");
  private static final SigningKey LIARS_KEY = SigningKey.generate();

  private Organisation hospital;
  private Organisation institute;
  private Shell writer;
  private Liar liar;
  private SignedJointKey truth;
  private Board board;
  @TempDir private Path folder;

  @BeforeEach
  void admitTheLiar() throws IOException {
    hospital = Partnership.shared().hospital;
    institute = Partnership.shared().institute;
    writer = hospital.as("surgeon");
    liar = hospital.wiretap().admitLiar();
    truth = boards(hospital, "surgeon", POLICY);
    board = Board.verify(truth.home().board(), OrganisationId.parse(truth.home().organisationId()));
    Files.writeString(folder.resolve("note"), "note");
    liar.answer(ROUTE, truth);
    assertThat(seal("encrypt", "-o-").exit()).isZero();
  }

  @AfterEach
  void dismissTheLiar() throws IOException {
    liar.close();
  }

  @Test
  void anOldBoard() throws IOException {
    liar.beHonest();
    hospital.admin().client().partners().expose("institute", RoleChoice.ALL);
    assertThat(seal("encrypt", "-o-").exit()).isZero();

    assertNothingIsSealed(truth, 5);
  }

  /** What the authority signed yesterday, shown to a device that has seen nothing later. */
  @Test
  void aBoardThatIsHeldBackPastItsCurrency() throws IOException {
    SigningKey authority = hospital.node(Side.AUTHORITY).bean(Keyring.class).secrets().signingKey();
    Bytes ended = new Validity(board.epoch(), Instant.now().minusSeconds(1)).sign(authority);
    Files.delete(
        writer.home().resolve("profiles/surgeon/boards-" + board.organisation() + ".json"));

    assertNothingIsSealed(
        withHome(new SignedBoard(truth.home().organisationId(), truth.home().board(), ended)), 6);
  }

  @Test
  void anotherOrganisationsBoard() {
    SignedBoard theirs = boards(institute, "dean", List.of("dean")).home();

    assertNothingIsSealed(withHome(theirs), 5);
    assertNothingIsSealed(
        withHome(new SignedBoard(truth.home().organisationId(), theirs.board(), theirs.currency())),
        5);
  }

  @Test
  void aRecoveryKeyOfItsOwn() {
    assertNothingIsSealed(
        withHome(forged(board, X25519Identity.generate().recipient().toString())), 5);
  }

  @Test
  void aChangedByte() {
    byte[] changed = truth.home().board().toArray();
    changed[changed.length / 2] ^= 1;

    assertNothingIsSealed(
        withHome(
            new SignedBoard(
                truth.home().organisationId(), Bytes.of(changed), truth.home().currency())),
        5);
  }

  @Test
  void aPartnersKeysOfItsOwnOrAViewThatIsNotForThisOrganisation() {
    SignedBoard signed = truth.partners().getFirst();
    Board view =
        Board.verifyView(
            signed.board(), OrganisationId.parse(signed.organisationId()), board.organisation());

    for (SignedBoard lie :
        List.of(forged(view, null), boards(institute, "dean", List.of("dean")).home())) {
      assertNothingIsSealed(new SignedJointKey(truth.home(), List.of(lie)), 5);
    }
  }

  @Test
  void postQuantumKeysOfItsOwn() {
    liar.beHonest();
    liar.answer("/kem-keys", new KemKeys(List.of(KemKeyPair.generate().publicKey().value())));
    forgetPublicKeys();

    Shell.Result refused = seal("encrypt", "-o-");
    assertThat(refused.exit()).as(refused.err()).isEqualTo(5);
    assertThat(refused.out()).isEqualTo(Bytes.EMPTY);
    liar.beHonest();
    assertThat(seal("encrypt", "-o-").exit()).isZero();
  }

  private void forgetPublicKeys() {
    Path keys = writer.home().resolve("profiles/surgeon/public-keys-" + board.organisation());
    assertThat(keys.resolve(board.organisation().toString()).toFile().delete()).isTrue();
  }

  private void assertNothingIsSealed(SignedJointKey lie, int exit) {
    liar.beHonest();
    liar.answer(ROUTE, lie);
    for (Shell.Result result : List.of(seal("encrypt", "-o-"), seal("put", "--as=lies/note"))) {
      assertThat(result.exit()).as(result.err()).isEqualTo(exit);
      assertThat(result.out()).isEqualTo(Bytes.EMPTY);
      assertThat(result.err()).containsAnyOf("board", "currency");
    }
    assertThat(liar.requests()).noneMatch(request -> request.contains("/uploads"));
  }

  private Shell.Result seal(String command, String option) {
    return writer.run(
        command,
        folder.resolve("note"),
        option,
        "--to",
        POLICY.getFirst(),
        "--to",
        POLICY.getLast());
  }

  private SignedJointKey withHome(SignedBoard home) {
    return new SignedJointKey(home, truth.partners());
  }

  /** The next epoch, under the liar's own signature. */
  private static SignedBoard forged(Board real, String recovery) {
    Board.Heading was = real.heading();
    long epoch = was.epoch() + 1;
    var heading =
        new Board.Heading(
            was.name(),
            was.viewer(),
            epoch,
            was.generation(),
            was.yOverV(),
            was.h(),
            recovery,
            was.releaseKey());
    return new SignedBoard(
        real.organisation().toString(),
        new Board(real.organisation(), heading, real.roles(), real.partners()).sign(LIARS_KEY),
        new Validity(epoch, Instant.now().plusSeconds(3600)).sign(LIARS_KEY));
  }

  private static SignedJointKey boards(Organisation member, String account, List<String> roles) {
    return member
        .call(account, "/gateway" + ROUTE)
        .post(new JointKeyRequest(roles, Map.of()))
        .as(SignedJointKey.class);
  }
}
