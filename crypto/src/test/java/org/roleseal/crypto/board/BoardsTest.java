package org.roleseal.crypto.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.Edge;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.TestOrganisation;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.RoleRecipient;

class BoardsTest {
  private static final RoleId TOP = new RoleId(1);
  private static final RoleId LOW = new RoleId(2);
  private static final RoleId SIDE = new RoleId(3);

  private final Pairing pairing = Pairings.best();
  private final TestOrganisation home = organisation();
  private final TestOrganisation partner = organisation();
  private final Board view = partner.board().viewFor(home.id(), Set.of(LOW));

  @Test
  void aViewNamesOnlyExposedRolesAndLeavesOutAllButTheirSeniors() {
    Board read = Board.verifyView(view.sign(partner.signingKey()), partner.id(), home.id());
    assertThat(read.roles()).extracting(Board.Role::id).containsExactly(TOP, LOW);
    assertThat(read.roles()).extracting(Board.Role::name).containsExactly(null, "r2");
  }

  @Test
  void onlyTheOwnBoardHasTokensAndTheyLeadDown() {
    Board read = Board.verifyView(view.sign(partner.signingKey()), partner.id(), home.id());
    assertThat(read.roles()).allSatisfy(role -> assertThat(role.tokens()).isEmpty());

    assertThat(home.board().pathDown(TOP, Set.of(LOW)))
        .containsExactly(new Edge(LOW, home.seed().token(TOP, LOW)));
    assertThat(home.board().pathDown(TOP, Set.of(LOW, TOP))).isEmpty();
    assertThatThrownBy(() -> home.board().pathDown(SIDE, Set.of(LOW)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aWriterTakesOnlyThePublicKeysThatTheBoardSigns() {
    Policy policy = boards(true).policy(List.of("r2"));
    KemPublicKey release = home.seed().releaseKey().publicKey();
    KemPublicKey low = home.seed().role(LOW).keyPair().publicKey();
    KemPublicKey other = KemKeyPair.generate().publicKey();

    assertThat(boards(true).kemKeysFor(policy))
        .isEqualTo(Map.of(home.id(), List.of(release.hash(), low.hash())));
    assertThat(boards(true).policyKeys(policy, ring(other, low, release)))
        .isEqualTo(new PolicyKeys(release, Map.of(home.id(), Map.of(LOW, low))));
    for (KemKeyRing swapped : List.of(ring(other, low), ring(other, release))) {
      assertThatThrownBy(() -> boards(true).policyKeys(policy, swapped))
          .isInstanceOf(DamagedException.class);
    }
  }

  private static KemKeyRing ring(KemPublicKey... keys) {
    return new KemKeyRing(Stream.of(keys).map(KemPublicKey::value).toList());
  }

  @Test
  void aBoardIsTakenOnlyFromItsSignerAndForItsViewer() {
    Bytes signedView = view.sign(partner.signingKey());
    assertThatThrownBy(() -> Board.verify(signedView, partner.id()))
        .isInstanceOf(DamagedException.class);
    assertThatThrownBy(() -> Board.verifyView(signedView, partner.id(), organisation().id()))
        .isInstanceOf(DamagedException.class);
    assertThatThrownBy(() -> Board.verify(home.board().sign(partner.signingKey()), home.id()))
        .isInstanceOf(DamagedException.class);
    assertThatThrownBy(() -> Validity.verify(signedView, partner.id()))
        .isInstanceOf(DamagedException.class);
  }

  @Test
  void namesResolveWhateverTheirCaseAndSpacing() {
    Policy policy = boards(true).policy(List.of(" R3", "Institute/R2", "test/r1"));
    assertThat(policy.roles())
        .isEqualTo(Map.of(home.id(), Set.of(TOP, SIDE), partner.id(), Set.of(LOW)));
    assertThat(boards(true).describe(policy)).containsExactly("r1", "r3", "institute/r2");
    assertThat(boards(true).jointKey(pairing, policy).audiences()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "r22 | There is no role 'r22'; the nearest name is 'r2'.",
        "institute/r1 | There is no role 'institute/r1'; the nearest name is 'institute/r2'.",
        "institut/r2 | No agreement lets files be sealed to 'institut'; the nearest name is"
            + " 'institute'.",
        "institute/r2 | A file must also be sealed to a role of test: name one beside the"
            + " partner's."
      })
  void aBadPolicyIsRefusedWithItsCause(String role, String message) {
    assertThatThrownBy(() -> boards(true).policy(List.of(role)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage(message);
  }

  @Test
  void aViewCountsForNothingWithoutAnAgreementToSend() {
    assertThatThrownBy(() -> boards(false).policy(List.of("r1", "institute/r2")))
        .hasMessageContaining("No agreement");
  }

  @Test
  void currencyCoversOneEpochUntilItsTime() {
    Instant until = Instant.parse("2030-01-01T00:00:00Z");
    Validity currency =
        Validity.verify(
            new Validity(home.board().epoch(), until).sign(home.signingKey()), home.id());
    assertThat(currency.covers(home.board(), until.minusSeconds(1))).isTrue();
    assertThat(currency.covers(home.board(), until)).isFalse();
    assertThat(
            new Validity(home.board().epoch() + 1, until)
                .covers(home.board(), until.minusSeconds(1)))
        .isFalse();
  }

  @Test
  void aPolicyByIdIsHeldToTheSameRulesAsOneByName() {
    Policy joint = new Policy(Map.of(home.id(), Set.of(SIDE), partner.id(), Set.of(LOW)));
    Policy read = RoleRecipient.parse(new RoleRecipient(joint).toString()).policy();
    assertThat(read).isEqualTo(joint);
    boards(true).check(read);
    assertThatThrownBy(() -> boards(false).check(joint)).hasMessageContaining("no agreement");
    Map.of(
            Map.of(organisation().id(), Set.of(LOW)), "no agreement",
            Map.of(partner.id(), Set.of(LOW)), "must also be sealed to a role of test",
            Map.of(home.id(), Set.of(new RoleId(9))), "test does not have",
            Map.of(home.id(), Set.of(LOW), partner.id(), Set.of(TOP)), "does not expose")
        .forEach(
            (roles, cause) ->
                assertThatThrownBy(() -> boards(true).check(new Policy(roles)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(cause));
  }

  @Test
  void aPolicyByIdOutlivesARenameButNotARetirement() {
    Policy policy = boards(true).policy(List.of("r1"));
    Boards renamed = onlyTop("chief", false);
    renamed.check(policy);
    assertThat(renamed.describe(policy)).containsExactly("chief");
    assertThatThrownBy(() -> onlyTop("chief", true).check(policy))
        .hasMessageContaining("'chief' is retired");
  }

  @Test
  void aBoardKeepsItsEpochGenerationAndPartners() {
    Board.Heading was = home.board().heading();
    var heading =
        new Board.Heading(
            was.name(), null, 7, 3, was.yOverV(), was.h(), "no key", was.releaseKey());
    Board signed =
        new Board(home.id(), heading, home.board().roles(), boards(false).home().partners());
    Board read = Board.verify(signed.sign(home.signingKey()), home.id());

    assertThat(List.of(read.epoch(), read.generation())).containsExactly(7L, 3L);
    assertThat(read.partners()).isEqualTo(signed.partners());
    assertThatThrownBy(
            () -> Author.header(new Stanza("any", List.of(), Bytes.EMPTY), FileKey.random(), read))
        .isInstanceOf(DamagedException.class)
        .hasMessageContaining("recovery key");
  }

  @Test
  void aPolicyCanBeSealedToOnlyWhileEveryRoleIsExposed() {
    Policy exposed = new Policy(Map.of(home.id(), Set.of(SIDE), partner.id(), Set.of(LOW)));

    assertThat(boards(true).canSealTo(exposed)).isTrue();
    assertThat(boards(true).canSealTo(new Policy(Map.of(partner.id(), Set.of(TOP))))).isFalse();
    assertThat(boards(true).canSealTo(new Policy(Map.of(organisation().id(), Set.of(LOW)))))
        .isFalse();
    assertThat(home.board().hierarchy().contains(new RoleId(9))).isFalse();
  }

  @Test
  void aRetiredRoleOfAPolicyIsNamed() {
    Policy policy = boards(true).policy(List.of("r1"));

    assertThat(onlyTop("chief", false).retired(policy)).isEmpty();
    assertThat(onlyTop("chief", true).retired(policy)).containsExactly("chief");
  }

  @Test
  void aCapsuleHasAPartOnlyForEachOrganisationOfItsPolicy() {
    Policy policy = boards(true).policy(List.of("r3", "institute/r2"));
    Capsule capsule = boards(true).jointKey(pairing, policy).encapsulate(pairing).capsule();

    assertThat(capsule.policy()).isEqualTo(policy);
    assertThat(capsule.part(organisation().id())).isEmpty();
  }

  @Test
  void aFormerPartnersRolesKeepTheirNamesButDoNotPassForANamesakes() {
    Policy policy = boards(true).policy(List.of("r3", "institute/r2"));
    Boards ended = new Boards(home.board(), List.of(view));

    assertThat(ended.describe(policy)).containsExactly("r3", "test (former partner)/r2");
    assertThatThrownBy(() -> ended.check(policy)).hasMessageContaining("no agreement");
  }

  private Boards onlyTop(String name, boolean retired) {
    Board board = home.board();
    var role =
        new Board.Role(
            TOP,
            name,
            retired,
            Set.of(),
            board.pk(TOP),
            board.ar(TOP),
            board.kemKey(TOP),
            Map.of());
    return new Boards(new Board(home.id(), board.heading(), List.of(role), List.of()), List.of());
  }

  private Boards boards(boolean sending) {
    List<Board.Partner> partners =
        List.of(new Board.Partner(partner.id(), "institute", sending, true));
    return new Boards(
        new Board(home.id(), home.board().heading(), home.board().roles(), partners),
        List.of(view));
  }

  private TestOrganisation organisation() {
    return new TestOrganisation(
        pairing, Map.of(TOP, Set.of(), LOW, Set.of(TOP), SIDE, Set.of(TOP)));
  }
}
