package org.roleseal.ejb.gateway.federation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;
import static org.roleseal.ejb.Wiring.assertRefused;
import static org.roleseal.ejb.gateway.TestOrganisation.HEAD;
import static org.roleseal.ejb.gateway.TestOrganisation.NURSE;
import static org.roleseal.ejb.gateway.TestOrganisation.SURGEON;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.federation.FileSearch;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.federation.RelayedMessage;
import org.roleseal.api.wire.federation.Translation;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.AgreementMessage;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.agreement.RequestSignature;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Locks;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.access.FreshnessBean;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.TestGateway;
import org.roleseal.ejb.gateway.TestOrganisation;
import org.roleseal.ejb.gateway.TestOrganisation.Flow;
import org.roleseal.ejb.gateway.files.Catalogue;
import org.roleseal.ejb.gateway.files.Download;
import org.roleseal.ejb.gateway.files.ServedVersions;
import org.roleseal.ejb.gateway.sealing.KemKeysBean;
import org.roleseal.ejb.limits.RequestRates;
import org.roleseal.ejb.seam.AuthorityLink;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.KemKeyRecords;
import org.roleseal.persistence.gateway.PartnerRecords;

class PartnerRulesTest {
  private static final Bytes TRANSLATED = Bytes.utf8("translated");
  private static final Bytes BODY = Bytes.utf8("{}");

  private final TestGateway gateway = new TestGateway();
  private final Wiring beans = gateway.beans;
  private final TestOrganisation home = gateway.home;
  private final TestOrganisation other = gateway.partner;
  private final Partner partner = home.agree(other, Flow.SENDING);
  private final PartnerViews views = beans.get(PartnerViews.class);
  private final OriginBean origin = beans.real(OriginBean.class);
  private final OriginOpensBean opens = beans.real(OriginOpensBean.class);
  private final String device = gateway.enrol("ann", NURSE);
  private final KemKeyPair reader = KemKeyPair.generate();
  private PartnerCheckBean door;

  @BeforeEach
  void wire() {
    beans.real(FreshnessBean.class);
    door = beans.real(PartnerCheckBean.class);
    when(views.exposesAny(any(), eq(Set.of(SURGEON)))).thenReturn(true);
    when(views.generation(other.id)).thenReturn(2L);
    when(beans.get(AuthorityLink.class).translate(eq(other.id), any())).thenReturn(TRANSLATED);
  }

  @Test
  void aRequestGetsInOnceIfAPartnersCurrentGatewayHasJustSignedIt() {
    String header = signed(other, 2, home.id, Instant.now());
    assertThat(enter(header)).isEqualTo(partner);
    verify(beans.get(RequestRates.class)).count("partner", other.id.toString());
    assertRefused(Fault.NOT_SIGNED_IN, "made before", () -> enter(header));
    assertRefused(
        Fault.NOT_SIGNED_IN, "replaced", () -> enter(signed(other, 1, home.id, Instant.now())));
    for (Instant sent : List.of(Instant.now().minusSeconds(180), Instant.now().plusSeconds(180))) {
      assertRefused(Fault.NOT_SIGNED_IN, "clocks", () -> enter(signed(other, 2, home.id, sent)));
    }
    for (String wrong : Arrays.asList(null, "!", signed(other, 2, other.id, Instant.now()))) {
      assertRefused(Fault.NOT_SIGNED_IN, "missing or wrong", () -> enter(wrong));
    }
    var stranger = new TestOrganisation("stranger");
    assertRefused(
        Fault.NOT_ALLOWED,
        "no agreement",
        () -> enter(signed(stranger, 2, home.id, Instant.now())));
    door.checkSender(header);
    assertRefused(
        Fault.NOT_SIGNED_IN,
        "missing or wrong",
        () -> door.checkSender(signed(stranger, 2, home.id, Instant.now())));
  }

  @Test
  void aTranslationIsOnRecordAndSaysWhetherTheWriterWasRevoked() {
    Bytes file = sealedTo(SURGEON);
    assertThat(translate(partner, file))
        .returns(TRANSLATED, Translation::c1)
        .returns(false, Translation::writerRevoked);
    gateway.revokeDevice("ann", device);
    assertThat(translate(partner, file).writerRevoked()).isTrue();
    assertThat(gateway.recorded).hasSize(2);
  }

  @Test
  void theShareIsReleasedToTheNamedDeviceAndOnlyIfTheAuthorityTranslates() {
    Bytes file = sealedTo(SURGEON);
    Locks locks = RoleStanza.verify(file).locks().orElseThrow();
    Bytes released = translate(partner, file).released();

    assertThat(locks.openReleased(reader, released)).isPresent();
    assertThat(locks.openReleased(KemKeyPair.generate(), released)).isEmpty();
    assertRefused(Fault.DAMAGED, "public key", () -> translate(partner, file, BODY));

    when(beans.get(AuthorityLink.class).translate(eq(other.id), any()))
        .thenThrow(Refusal.notAllowed("This file has expired."));
    assertRefused(Fault.NOT_ALLOWED, "expired", () -> translate(partner, file));
  }

  @Test
  void aPartnerOnRelease1StillOpensFormat1AndIsOtherwiseToldByNameToUpgrade() {
    Bytes old =
        home.writtenBy("ann", device).to(home, HEAD).to(other, SURGEON).inFormat1().stanza();
    assertThat(translate(partner, old, null)).isEqualTo(new Translation(TRANSLATED, false, null));

    String advice = "Upgrade the server of institute to release 2";
    assertRefused(Fault.NOT_ALLOWED, advice, () -> translate(partner, sealedTo(SURGEON), null));
    assertRefused(Fault.NOT_ALLOWED, advice, () -> origin.view(partner, 0, 0));
  }

  @Test
  void aPartnerGetsTheKeysOfTheRolesThatAreExposedToItAndNoOther() {
    Map<Bytes, Bytes> all =
        Stream.concat(
                Stream.of(HEAD, SURGEON, NURSE).map(home::kemKey),
                Stream.of(home.seed(1).releaseKey().publicKey()))
            .collect(Collectors.toMap(KemPublicKey::hash, KemPublicKey::value));
    beans.real(KemKeyRecords.class).add(KemKeyRecords.Owner.HOME, all);
    KemKeysBean keys = beans.real(KemKeysBean.class);
    List<Bytes> hashes = List.copyOf(all.keySet());

    assertThat(keys.forPartner(partner, new KemKeysRequest(home.id.toString(), hashes)).keys())
        .containsExactly(home.kemKey(SURGEON).value());
    assertThat(keys.forPartner(partner, new KemKeysRequest(other.id.toString(), hashes)).keys())
        .isEmpty();
  }

  @Test
  void nothingIsTranslatedThatIsNotThePartnersToOpen() {
    Bytes file = sealedTo(SURGEON);
    Bytes own = home.writtenBy("ann", device).to(home, SURGEON).stanza();
    assertRefused(Fault.NOT_ALLOWED, "exposes", () -> translate(partner, own));
    assertRefused(Fault.NOT_ALLOWED, "exposes", () -> translate(partner, sealedTo(NURSE)));
    assertRefused(Fault.DAMAGED, "damaged", () -> translate(partner, BODY));
    gateway.recall(RoleStanza.verify(file));
    assertRefused(Fault.NOT_ALLOWED, "recalled", () -> translate(partner, file));
    gateway.leaseEnd = TestGateway.PAST;
    assertRefused(Fault.UNREACHABLE, "lost touch", () -> translate(partner, sealedTo(SURGEON)));
    verifyNoInteractions(beans.get(AuthorityLink.class));
    assertThat(gateway.recorded).hasSize(5);
  }

  @Test
  void aPartnerThatOnlySendsListsFetchesAndOpensNothing() {
    Partner sender = home.agree(other, Flow.RECEIVING);
    assertRefused(Fault.NOT_ALLOWED, "No agreement", () -> translate(sender, sealedTo(SURGEON)));
    assertRefused(Fault.NOT_ALLOWED, "No agreement", () -> origin.search(sender, searchFor(1)));
    assertRefused(
        Fault.NOT_ALLOWED,
        "No agreement",
        () -> origin.fetch(sender, List.of(), Ids.random(), 1, Piece.HEADER, null));
  }

  @Test
  void aWriterMustBeAllowedToSendNowOrHaveBeenWhenTheyWrote() {
    Partner narrow = home.agree(other, Flow.SENDING, null, SURGEON);
    Bytes file = sealedTo(SURGEON);
    assertRefused(Fault.NOT_ALLOWED, "writer was not allowed", () -> translate(narrow, file));
    gateway.grant("ann", HEAD, TestGateway.PAST);
    assertRefused(Fault.NOT_ALLOWED, "writer was not allowed", () -> translate(narrow, file));
    gateway.grant("ann", HEAD, TestGateway.FUTURE);
    assertThat(translate(narrow, file).c1()).isEqualTo(TRANSLATED);

    gateway.revoke("ann");
    couldSendUntil(TestGateway.PAST);
    assertRefused(Fault.NOT_ALLOWED, "writer was not allowed", () -> translate(partner, file));
    couldSendUntil(TestGateway.FUTURE);
    assertThat(translate(narrow, file))
        .returns(TRANSLATED, Translation::c1)
        .returns(true, Translation::writerRevoked);
  }

  @Test
  void onlyOneWhoMaySendIsNotedAsASender() {
    Senders senders = beans.get(Senders.class);
    PartnerRecords records = beans.get(PartnerRecords.class);
    Partner narrow = home.agree(other, Flow.SENDING, null, SURGEON);
    assertRefused(
        Fault.NOT_ALLOWED,
        "no role that may seal",
        () -> senders.admit(home.epoch(), narrow, "ann"));
    verify(records, never()).putSender(any(), any(), any());
    Instant boardsEnd = Instant.now().plus(Duration.ofHours(24));
    senders.admit(home.epoch(), partner, "ann");
    verify(records).putSender(eq(other.id), eq("ann"), argThat(boardsEnd::isBefore));
  }

  @Test
  void aSearchIsOfThePartnersRolesAndShowsNoThirdOrganisation() {
    Map<String, List<String>> policy =
        Map.of(home.id.toString(), List.of(), other.id.toString(), List.of(), "third", List.of());
    var entry =
        new FoundFile(
            "id", "a", "ann", "ann", 1, 0, null, null, policy, false, false, false, List.of(), null,
            null);
    when(beans
            .get(Catalogue.class)
            .search(new FileFilter.Sight(other.id, Set.of(SURGEON), null), null))
        .thenReturn(List.of(entry));
    assertThat(origin.search(partner, searchFor(Limits.ROLES)).files().getFirst().policy())
        .containsOnlyKeys(home.id.toString(), other.id.toString());
    assertRefused(
        Fault.TOO_LARGE, "at most", () -> origin.search(partner, searchFor(Limits.ROLES + 1)));
  }

  @Test
  void aFetchIsInThePartnersNameAndItsRefusalIsOnRecord() throws IOException {
    var download = new Download(0, InputStream.nullInputStream());
    List<String> roles = List.of(SURGEON.toString());
    var sight = new FileFilter.Sight(other.id, Set.of(SURGEON), null);
    when(beans.get(ServedVersions.class).fetch(sight, "id", 1, Piece.HEADER, null))
        .thenReturn(download)
        .thenThrow(Catalogue.noSuchFile());
    assertThat(origin.fetch(partner, roles, "id", 1, Piece.HEADER, null)).isSameAs(download);
    assertRefused(
        Fault.NOT_FOUND, "file", () -> origin.fetch(partner, roles, "id", 1, Piece.HEADER, null));
    assertThat(gateway.recorded).hasSize(1);
  }

  @Test
  void aPartnerGetsItsOwnViewWhileTheAgreementLasts() {
    assertThat(origin.view(partner, 0, 2).board()).isEqualTo(partner.signedView());
    assertThat(origin.view(partner, home.board().epoch(), 2).board()).isNull();
    home.agree(other, Flow.SENDING, TestGateway.PAST, null);
    assertRefused(Fault.NOT_ALLOWED, "not in force", () -> origin.view(partner, 0, 2));
  }

  @Test
  void aGatewayCarriesOnlyItsOwnAuthoritysMessages() {
    Bytes own = ending(other);
    origin.relay(partner, new RelayedMessage(own));
    verify(beans.get(AuthorityLink.class)).relay(own);
    var third = new RelayedMessage(ending(new TestOrganisation("third")));
    assertRefused(Fault.NOT_ALLOWED, "only its own", () -> origin.relay(partner, third));
  }

  private Bytes ending(TestOrganisation from) {
    return new AgreementMessage(
            AgreementMessage.Kind.ENDING,
            from.introduction(),
            home.id,
            Ids.random(),
            Instant.now(),
            null,
            false,
            null)
        .sign(from.key);
  }

  private void couldSendUntil(Instant time) {
    when(beans.get(PartnerRecords.class).senderUntil(other.id, "ann"))
        .thenReturn(Optional.of(time));
  }

  private static FileSearch searchFor(int count) {
    return new FileSearch(Collections.nCopies(count, SURGEON.toString()), null);
  }

  private Bytes sealedTo(RoleId partnersRole) {
    return home.writtenBy("ann", device).to(home, HEAD).to(other, partnersRole).stanza();
  }

  private Translation translate(Partner asker, Bytes stanza) {
    return translate(asker, stanza, reader.publicKey().value());
  }

  private Translation translate(Partner asker, Bytes stanza, Bytes deviceKey) {
    return opens.translate(
        asker, new TranslationRequest(stanza, other.generationKey(1), "bo", deviceKey));
  }

  private Partner enter(String header) {
    return door.authenticate(header, "POST", "/path", BODY);
  }

  private static String signed(
      TestOrganisation from, long generation, OrganisationId to, Instant sent) {
    SigningKey key = SigningKey.generate();
    Bytes certificate =
        new GatewayCertificate(from.id, key.verifyingKey(), generation).sign(from.key);
    var request = new RequestSignature.Request(to, "POST", "/path", BODY);
    return Base64.getEncoder()
        .encodeToString(RequestSignature.sign(key, certificate, request, sent).toArray());
  }
}
