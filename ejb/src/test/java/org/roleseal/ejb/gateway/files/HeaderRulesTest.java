package org.roleseal.ejb.gateway.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.when;
import static org.roleseal.ejb.Wiring.assertRefused;
import static org.roleseal.ejb.gateway.TestOrganisation.HEAD;
import static org.roleseal.ejb.gateway.TestOrganisation.NURSE;
import static org.roleseal.ejb.gateway.TestOrganisation.PORTER;
import static org.roleseal.ejb.gateway.TestOrganisation.SURGEON;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.gateway.TestGateway;
import org.roleseal.ejb.gateway.TestOrganisation;
import org.roleseal.ejb.gateway.TestOrganisation.Flow;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.persistence.gateway.GatewayChain;

class HeaderRulesTest {
  private final TestGateway gateway = new TestGateway();
  private final TestOrganisation home = gateway.home;
  private final HeaderChecks checks = gateway.beans.real(HeaderChecks.class);
  private final String device = gateway.enrol("ann", NURSE);

  @Test
  void anOwnerStoresOnlyWhatTheyWroteOnADeviceThatIsActive() {
    gateway.enrol("bo");
    Bytes header = anns().header();
    assertThat(check(header).writer().userId()).isEqualTo("ann");
    assertThat(check(home.writtenBy("ann", null).to(home, HEAD).header())).isNotNull();

    assertRefused(
        Fault.NOT_ALLOWED,
        "not written by you",
        () -> checks.checked(home.epoch(), "bo", header, new Passed()));
    Bytes namesakes =
        gateway.partner.writtenBy("ann", null).to(gateway.partner, HEAD).to(home, HEAD).header();
    assertRefused(Fault.NOT_ALLOWED, "not written by you", () -> check(namesakes));
    gateway.revokeDevice("ann", device);
    assertRefused(Fault.NOT_ALLOWED, "This device", () -> check(header));
    gateway.revoke("ann");
    assertRefused(Fault.NOT_ALLOWED, "Your access", () -> check(header));
  }

  @Test
  void aHeaderMustBeWholeAndProvenAndSealedToRoles() {
    FileKey key = FileKey.random();
    Bytes plainAge =
        Header.of(List.of(X25519Identity.generate().recipient().wrap(key)), key).encode();
    assertRefused(Fault.INVALID, "sealed to roles", () -> check(plainAge));
    assertRefused(Fault.DAMAGED, "not an age file", () -> check(Bytes.utf8("nonsense")));
    assertThatThrownBy(() -> check(home.writtenBy("ann", device).forgedTo(home, HEAD).header()))
        .isInstanceOf(DamagedException.class);
  }

  @Test
  void aHeaderOfAnOlderBoardIsTakenUnlessAnOutsiderCouldReadIt() {
    Bytes header = anns().header();
    home.seniors.put(SURGEON, Set.of(HEAD, PORTER));
    assertThat(check(header)).isNotNull();
    home.seniors.put(SURGEON, Set.of());
    assertRefused(Fault.CONFLICT, "make its header again", () -> check(header));

    Bytes ofLastGeneration = anns().header();
    home.generation++;
    assertRefused(Fault.CONFLICT, "make its header again", () -> check(ofLastGeneration));
  }

  @Test
  void aPartnersRolesNeedAnAgreementAndAWriterWhoMaySend() {
    Bytes header = anns().to(gateway.partner, SURGEON).header();
    assertRefused(Fault.CONFLICT, "agreements changed", () -> check(header));
    home.agree(gateway.partner, Flow.RECEIVING);
    assertRefused(Fault.CONFLICT, "agreements changed", () -> check(header));
    home.agree(gateway.partner, Flow.SENDING, null, SURGEON);
    assertRefused(Fault.NOT_ALLOWED, "no role that may seal", () -> check(header));
    gateway.grant("ann", HEAD, null);
    assertThat(check(header).capsule().parts()).hasSize(2);
  }

  @Test
  void whileThereIsARecoveryKeyAHeaderNeedsAStanzaForIt() {
    Bytes without = anns().header();
    home.hasRecoveryKey = true;
    assertRefused(Fault.CONFLICT, "recovery key", () -> check(without));
    assertThat(check(anns().header())).isNotNull();
  }

  @Test
  void aHeaderOfFormat1IsNeitherStoredNorStagedAndItsWriterIsToldToUpgrade() {
    Bytes header = anns().inFormat1().header();

    assertRefused(Fault.NOT_ALLOWED, "Upgrade your Roleseal client", () -> check(header));
    assertRefused(
        Fault.NOT_ALLOWED,
        "Upgrade your Roleseal client",
        () -> checks.written(home.epoch(), "ann", header, new Passed()));
  }

  @Test
  void aHeaderWaitsUntilTheGatewayHasTheReleaseKeyThatOpensIt() {
    Bytes header = anns().header();
    home.gatewayHasReleaseKeys = false;
    assertRefused(Fault.UNREACHABLE, "being renewed", () -> check(header));

    home.gatewayHasReleaseKeys = true;
    assertThat(check(header).format()).isEqualTo(2);
  }

  @Test
  void aRetiredRoleTakesNoNewFile() {
    when(gateway.beans.get(PartnerViews.class).boards(any()))
        .thenAnswer(_ -> new Boards(home.board(), List.of()));
    RoleStanza stanza = check(anns().header());
    checks.checkNoneRetired(home.epoch(), stanza);
    home.retired.add(SURGEON);
    assertRefused(Fault.INVALID, "retired", () -> checks.checkNoneRetired(home.epoch(), stanza));
  }

  @Test
  void aCapsuleIsStoredOnceAndNotAfterItsRecall() {
    RoleStanza stored = check(anns().header());
    RoleStanza recalled = check(anns().header());
    RoleStanza fresh = check(anns().header());
    when(gateway.beans.get(GatewayChain.class).linkedAmong(any()))
        .thenReturn(List.of(stored.capsuleId()));
    gateway.recall(recalled);
    Consumer<RoleStanza> unused = checks.unusedAmong(List.of(stored, recalled, fresh));
    unused.accept(fresh);
    assertRefused(Fault.INVALID, "stored already", () -> unused.accept(fresh));
    assertRefused(Fault.INVALID, "stored already", () -> unused.accept(stored));
    assertRefused(Fault.INVALID, "was recalled", () -> unused.accept(recalled));
  }

  @Test
  void aHeaderMayBeDatedAnHourAheadAndNoMore() {
    assertThat(check(anns().dated(Instant.now().plusSeconds(3500)).header())).isNotNull();
    assertRefused(
        Fault.INVALID,
        "in the future",
        () -> check(anns().dated(Instant.now().plusSeconds(3700)).header()));
  }

  private TestOrganisation.Sealing anns() {
    return home.writtenBy("ann", device).to(home, SURGEON);
  }

  private RoleStanza check(Bytes header) {
    return checks.checked(home.epoch(), "ann", header, new Passed());
  }
}
