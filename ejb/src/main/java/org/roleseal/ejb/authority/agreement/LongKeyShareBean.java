package org.roleseal.ejb.authority.agreement;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.AgreementMessage;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.AgreementSecret;
import org.roleseal.ejb.authority.AuthoritySecrets;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.persistence.authority.AgreementEntity;

/** LongKeyShare: the reader's side gives a long-term secret, and the origin makes a ReKey of it. */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.MANDATORY)
public class LongKeyShareBean {
  @Inject private Pairing pairing;
  @Inject private Keyring keyring;
  @Inject private InstantSource clock;

  /**
   * Does the reader's side of the exchange: picks σ, unless this agreement has one, and encrypts
   * g2^((y−δ)σ).
   */
  public Bytes give(AgreementEntity agreement) {
    AuthoritySecrets secrets = keyring.secrets();
    AgreementSecret sigma =
        keyring.sigma(agreement).orElseGet(() -> new AgreementSecret(pairing.randomScalar()));
    agreement.keepSigma(keyring.seal(agreement, sigma));
    return AgreementMessage.encrypt(
        secrets.master().longTermSecret(pairing, sigma),
        secrets.id(),
        Introduction.verify(agreement.introduction()),
        agreement.agreementId());
  }

  /**
   * Settles both directions, and the end, from the partner's terms. Each opens only if both sides
   * want it.
   */
  public void take(AgreementEntity agreement, AgreementMessage partners) {
    AuthoritySecrets secrets = keyring.secrets();
    agreement.keepReKey(
        partners
            .decrypt(pairing, secrets.identity())
            .filter(_ -> agreement.offersFiles())
            .map(secret -> keyring.seal(agreement, secrets.master().reKey(pairing, secret)))
            .orElse(null));
    agreement.restOn(partners);
    agreement.endBy(partners.until());
    Agreements.checkNotExpired(agreement, clock.instant());
    if (!partners.sends()) {
      agreement.keepSigma(null);
    }
  }
}
