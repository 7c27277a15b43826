package org.roleseal.ejb.gateway.opening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyBoolean;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;
import static org.roleseal.ejb.Wiring.assertRefused;
import static org.roleseal.ejb.gateway.TestOrganisation.HEAD;
import static org.roleseal.ejb.gateway.TestOrganisation.NURSE;
import static org.roleseal.ejb.gateway.TestOrganisation.PORTER;
import static org.roleseal.ejb.gateway.TestOrganisation.SURGEON;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.Shares;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.RoleSeed;
import org.roleseal.crypto.stanza.Locks;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.gateway.TestGateway;
import org.roleseal.ejb.gateway.TestOrganisation;
import org.roleseal.ejb.gateway.TestOrganisation.Flow;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.persistence.gateway.RefreshRecords;

class OpeningRulesTest {
  private static final OpenResponse.Partial OWN = partial("own");
  private static final OpenResponse.Partial PARTNERS = partial("partner's");

  private final TestGateway gateway = new TestGateway();
  private final TestOrganisation home = gateway.home;
  private final OpenBean bean = gateway.beans.real(OpenBean.class);
  private final String device = gateway.enrol("ann", SURGEON);

  @BeforeEach
  void signIn() {
    gateway.beans.signIn(Wiring.user("ann"));
    when(gateway.beans.get(DecBean.class).open(any(), anyBoolean())).thenReturn(OWN);
    when(gateway.beans.get(MultiDecBean.class).open(any(), any(), any())).thenReturn(PARTNERS);
  }

  @Test
  void aRoleOpensItsOwnAndItsJuniorsFilesAndEachAttemptIsOnRecord() {
    assertThat(open(own(SURGEON)).partial()).isEqualTo(OWN);
    assertThat(open(own(NURSE)).partial()).isEqualTo(OWN);
    assertDenied(own(HEAD), "hold no role");
    assertDenied(own(PORTER), "hold no role");
    assertThat(gateway.recorded).hasSize(4);
  }

  @Test
  void aCutEdgeCountsForFilesThatWereSealedBefore() {
    Bytes file = own(NURSE);
    home.seniors.put(NURSE, Set.of());
    assertDenied(file, "hold no role");
  }

  @Test
  void aRoleOnAnotherDeviceOfTheUserDoesNotCount() {
    gateway.enrol("ann", PORTER);
    assertDenied(own(PORTER), "hold no role");
  }

  @Test
  void aDeviceIsToldWhichKeyToOfferAndOneOnOfferIsPreferred() {
    String both = gateway.enrol("ann", HEAD, SURGEON);
    OpenResponse.Result asked = bean.open(request(both, PORTER, own(HEAD))).results().getFirst();
    assertThat(asked)
        .isEqualTo(new OpenResponse.Result(null, TestGateway.membership(both, HEAD), null));
    assertThat(gateway.recorded).isEmpty();
    assertThat(bean.open(request(both, SURGEON, own(NURSE))).results().getFirst().partial())
        .isEqualTo(OWN);
  }

  @Test
  void anExpiredRecalledForgedOrDamagedFileIsRefused() {
    assertThat(open(sealing().to(home, NURSE).expiring(TestGateway.FUTURE).stanza()).partial())
        .isEqualTo(OWN);
    assertDenied(sealing().to(home, NURSE).expiring(TestGateway.PAST).stanza(), "expired");
    assertDenied(sealing().forgedTo(home, NURSE).stanza(), "proof is wrong");
    assertDenied(Bytes.utf8("nonsense"), "damaged");
    Bytes file = own(NURSE);
    gateway.recall(RoleStanza.verify(file));
    assertDenied(file, "recalled");
  }

  @Test
  void aFileOfAnUnknownGenerationOrAMembershipOfAnOldOneOpensNothing() {
    home.generation = 2;
    Bytes file = own(NURSE);
    assertDenied(file, "being renewed");
    home.generation = 1;
    assertDenied(file, "generation of keys");
  }

  @Test
  void aPartnersFileNeedsAnAgreementInForceAndAnExposedRole() {
    TestOrganisation origin = gateway.partner;
    Bytes file = partners(SURGEON);
    assertDenied(file, "no agreement");
    home.agree(origin, Flow.SENDING);
    assertDenied(file, "no agreement");
    home.agree(origin, Flow.RECEIVING, TestGateway.PAST, null);
    assertDenied(file, "no agreement");

    home.agree(origin, Flow.RECEIVING, TestGateway.FUTURE, null);
    assertThat(open(file).partial()).isEqualTo(PARTNERS);
    assertDenied(partners(NURSE), "hold no role");
    assertDenied(origin.writtenBy("bo", null).to(origin, NURSE).stanza(), "not sealed to any role");
  }

  @Test
  void aSeniorThatAViewShowsWithoutItsNameIsNotExposed() {
    home.agree(gateway.partner, Flow.RECEIVING);
    OpenResponse answer = bean.open(request(gateway.enrol("ann", HEAD), HEAD, partners(HEAD)));
    assertThat(answer.results().getFirst().refusal().detail()).contains("hold no role");
  }

  @Test
  void aRevokedUserOrDeviceOrAnothersDeviceIsRefusedOnRecord() {
    Bytes file = own(NURSE);
    String others = gateway.enrol("bo", SURGEON);
    assertRefused(
        Fault.NOT_ALLOWED, "not enrolled for you", () -> bean.open(request(others, SURGEON, file)));
    gateway.revokeDevice("ann", device);
    assertRefused(Fault.NOT_ALLOWED, "not enrolled for you", () -> open(file));
    gateway.revoke("ann");
    assertRefused(Fault.NOT_ALLOWED, "access to this organisation was revoked", () -> open(file));
    gateway.beans.signIn(Wiring.administrator());
    assertRefused(Fault.NOT_ALLOWED, "no enrolled device", () -> open(file));
    assertThat(gateway.recorded).hasSize(4);
  }

  @Test
  void aDeviceWithoutAKemKeyOpensFormat1AndIsAskedForOneOnlyIfItIsEntitled() {
    String old = gateway.enrolWith("ann", null, SURGEON);
    home.agree(gateway.partner, Flow.RECEIVING);

    for (Bytes file : List.of(own(NURSE), partners(SURGEON))) {
      assertThat(bean.open(request(old, SURGEON, file)).results())
          .containsExactly(OpenResponse.Result.NEEDS_KEM_KEY);
    }
    verifyNoInteractions(gateway.beans.get(DecBean.class), gateway.beans.get(MultiDecBean.class));

    OpenResponse.Result outsiders =
        bean.open(request(old, SURGEON, own(HEAD))).results().getFirst();
    assertThat(outsiders.refusal().detail()).contains("hold no role");
    Bytes format1 = sealing().to(home, NURSE).inFormat1().stanza();
    assertThat(bean.open(request(old, SURGEON, format1)).results().getFirst().partial())
        .isEqualTo(OWN);
  }

  @Test
  void theSharesOpenOnlyOnTheDeviceThatAskedAndLeadDownToTheNamedRole() {
    KemKeyPair own = KemKeyPair.generate();
    String head = gateway.enrolWith("ann", own.publicKey(), HEAD);
    Bytes file = own(NURSE);
    Locks locks = RoleStanza.verify(file).locks().orElseThrow();

    Shares shares =
        withRealDec().open(request(head, HEAD, file)).results().getFirst().partial().shares();

    assertThat(locks.openReleased(own, shares.released())).isPresent();
    assertThat(locks.openReleased(KemKeyPair.generate(), shares.released())).isEmpty();
    RoleSeed seed = RoleSeed.open(own, HEAD, shares.generation(), shares.seed()).orElseThrow();
    assertThat(shares.path()).hasSize(2);
    for (Shares.Edge edge : shares.path()) {
      seed = seed.below(RoleId.parse(edge.junior()), edge.token());
    }
    assertThat(locks.openForRole(home.id, seed, shares.refreshed())).isPresent();
  }

  @Test
  void withoutItsReleaseKeyTheGatewayOpensFormat1Alone() {
    home.gatewayHasReleaseKeys = false;
    OpenBean real = withRealDec();
    Bytes format1 = sealing().to(home, NURSE).inFormat1().stanza();

    OpenResponse.Result refused =
        real.open(request(device, SURGEON, own(NURSE))).results().getFirst();
    OpenResponse.Result opened = real.open(request(device, SURGEON, format1)).results().getFirst();

    assertThat(refused.partial()).isNull();
    assertThat(refused.refusal().detail()).contains("being renewed");
    assertThat(opened.partial().shares()).isNull();
  }

  @Test
  void aRefreshThatRelease1CachedStillServes() {
    Bytes file = sealing().to(home, NURSE).inFormat1().stanza();
    RoleStanza stanza = RoleStanza.verify(file);
    var components = new Encoder();
    stanza.capsule().parts().getFirst().components().write(components);
    Map<String, Object> cached =
        Map.of("generation", 2, "components", components.finish(), "seniors", Map.of());
    when(gateway.beans.get(RefreshRecords.class).find(stanza.capsuleId()))
        .thenReturn(Optional.of(Bytes.of(Json.write(cached))));
    home.generation = 2;
    String renewed = gateway.enrol("ann", SURGEON);

    assertThat(withRealDec().open(request(renewed, SURGEON, file)).results().getFirst().partial())
        .isNotNull();
    verifyNoInteractions(gateway.beans.get(AuthorityLink.class));
  }

  @Test
  void nothingOpensAfterTheLease() {
    gateway.leaseEnd = TestGateway.PAST;
    assertRefused(Fault.UNREACHABLE, "lost touch", () -> open(own(NURSE)));
  }

  @Test
  void aBatchHasALimit() {
    IntFunction<OpenRequest> batch =
        size -> new OpenRequest(device, List.of(), Collections.nCopies(size, Bytes.EMPTY));
    assertThat(bean.open(batch.apply(200)).results()).hasSize(200);
    assertRefused(Fault.TOO_LARGE, "200", () -> bean.open(batch.apply(201)));
  }

  private OpenBean withRealDec() {
    gateway.beans.real(ComponentSource.class);
    gateway.beans.real(DecBean.class);
    return gateway.beans.real(OpenBean.class);
  }

  private void assertDenied(Bytes stanza, String words) {
    OpenResponse.Result result = open(stanza);
    assertThat(result.partial()).isNull();
    assertThat(result.refusal().detail()).contains(words);
  }

  private OpenResponse.Result open(Bytes stanza) {
    return bean.open(request(device, SURGEON, stanza)).results().getFirst();
  }

  private static OpenRequest request(String device, RoleId offered, Bytes stanza) {
    var key =
        new OpenRequest.OfferedKey(
            TestGateway.membership(device, offered), Pairings.best().g2().encode());
    return new OpenRequest(device, List.of(key), List.of(stanza));
  }

  private TestOrganisation.Sealing sealing() {
    return home.writtenBy("writer", null);
  }

  private Bytes own(RoleId role) {
    return sealing().to(home, role).stanza();
  }

  private Bytes partners(RoleId role) {
    return gateway.partner.writtenBy("bo", null).to(gateway.partner, HEAD).to(home, role).stanza();
  }

  private static OpenResponse.Partial partial(String mark) {
    return new OpenResponse.Partial(
        Bytes.utf8(mark), Bytes.EMPTY, Bytes.EMPTY, false, null, null, null);
  }
}
