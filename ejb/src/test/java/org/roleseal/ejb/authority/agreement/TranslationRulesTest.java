package org.roleseal.ejb.authority.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;
import static org.roleseal.ejb.Wiring.assertRefused;
import static org.roleseal.ejb.gateway.TestOrganisation.HEAD;
import static org.roleseal.ejb.gateway.TestOrganisation.SURGEON;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.scheme.AgreementSecret;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.scheme.ReKey;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Wiring;
import org.roleseal.ejb.authority.AuthoritySecrets;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.ProofCheck;
import org.roleseal.ejb.gateway.TestGateway;
import org.roleseal.ejb.gateway.TestOrganisation;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.GenerationEntity;
import org.roleseal.persistence.authority.OrganisationRecords;

/** The authority's own checks, as if its gateway had made none. */
class TranslationRulesTest {
  private final Pairing pairing = Pairings.best();
  private final Wiring beans = new Wiring();
  private final TestOrganisation home = new TestOrganisation("hospital");
  private final TestOrganisation partner = new TestOrganisation("institute");
  private final AgreementEntity agreement = mock(AgreementEntity.class);
  private final AgreementSecret sigma = new AgreementSecret(pairing.randomScalar());
  private TranslatorBean translator;

  @BeforeEach
  void wire() {
    Keyring keyring = beans.get(Keyring.class);
    when(keyring.secrets()).thenReturn(new AuthoritySecrets(null, home.key, null));
    when(keyring.eta(any())).thenReturn(home.eta);
    when(keyring.reKey(agreement)).thenReturn(Optional.of(new ReKey(pairing.g2())));
    when(keyring.sigma(agreement)).thenReturn(Optional.of(sigma));
    when(beans.get(OrganisationRecords.class).generation(1))
        .thenReturn(Optional.of(new GenerationEntity(1, Bytes.EMPTY, Bytes.EMPTY, home.h())));
    when(beans.get(AgreementRecords.class).with(partner.id)).thenReturn(Optional.of(agreement));
    when(agreement.sending(any())).thenReturn(true);
    beans.real(ProofCheck.class);
    translator = beans.real(TranslatorBean.class);
  }

  @Test
  void anOwnFileIsTranslatedForItsPartnerWhileFilesMayBeSentThere() {
    Bytes file = own().to(partner, SURGEON).stanza();
    RoleStanza stanza = RoleStanza.verify(file);
    G1 c2 = pairing.decodeG1(stanza.capsule().part(home.id).orElseThrow().components().c2());
    assertThat(pairing.decodeGt(translate(file)).over(pairing.decodeGt(stanza.capsule().c1())))
        .isEqualTo(pairing.pair(c2.pow(home.eta.eta().inverse()), pairing.g2()));
    when(agreement.sending(any())).thenReturn(false);
    assertRefused(Fault.NOT_ALLOWED, "No agreement", () -> translate(file));
  }

  @Test
  void aFileOfAnotherOriginOrForAnotherReaderOrPastItsExpiryIsNot() {
    Bytes partners = partner.writtenBy("bo", null).to(partner, HEAD).to(home, HEAD).stanza();
    assertRefused(Fault.NOT_ALLOWED, "not sealed to your", () -> translate(partners));
    assertRefused(Fault.NOT_ALLOWED, "not sealed to your", () -> translate(own().stanza()));
    Bytes expired = own().to(partner, SURGEON).expiring(TestGateway.PAST).stanza();
    assertRefused(Fault.NOT_ALLOWED, "expired", () -> translate(expired));
    assertRefused(
        Fault.NOT_ALLOWED,
        "not sealed to any role",
        () ->
            beans
                .get(ProofCheck.class)
                .ownPart(
                    RoleStanza.verify(partner.writtenBy("bo", null).to(partner, HEAD).stanza())));
  }

  @Test
  void bothProofsMustHoldUnderTheKeysOfTheGenerationsNamed() {
    for (Bytes forged :
        List.of(
            own().forgedTo(partner, SURGEON).stanza(),
            home.writtenBy("ann", null).forgedTo(home, HEAD).to(partner, SURGEON).stanza())) {
      assertThatThrownBy(() -> translate(forged)).hasMessageContaining("proof is wrong");
    }
    partner.generation = 2;
    assertRefused(
        Fault.DAMAGED,
        "not of the generation",
        () -> translate(own().to(partner, SURGEON).stanza()));
    partner.generation = 1;
    home.generation = 2;
    assertRefused(
        Fault.DAMAGED, "does not have", () -> translate(own().to(partner, SURGEON).stanza()));
  }

  @Test
  void keysAreLiftedOnlyForAnOriginWhoseFilesAreReceived() {
    LiftedKeys keys = new LiftedKeys(pairing.g2().encode(), new Pub(pairing.g2()).encode());
    assertRefused(Fault.NOT_ALLOWED, "No agreement", () -> translator.lift(partner.id, keys));
    when(agreement.receiving(any())).thenReturn(true);
    assertThat(translator.lift(partner.id, keys).blindedKey())
        .isEqualTo(pairing.g2().pow(sigma.sigma()).encode());
    assertRefused(Fault.NOT_ALLOWED, "No agreement", () -> translator.lift(home.id, keys));
  }

  private TestOrganisation.Sealing own() {
    return home.writtenBy("ann", null).to(home, HEAD);
  }

  private Bytes translate(Bytes stanza) {
    return translator.translate(
        partner.id, new TranslationRequest(stanza, partner.generationKey(1), "bo", null));
  }
}
