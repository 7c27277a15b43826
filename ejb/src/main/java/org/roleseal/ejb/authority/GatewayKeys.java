package org.roleseal.ejb.authority;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.ejb.seam.message.Publication;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.persistence.authority.GenerationEntity;
import org.roleseal.persistence.authority.OrganisationEntity;

/**
 * Takes the two keys that the gateway names in its receipts. The signing key is certified, and the
 * release keys are wrapped to the transport key.
 */
@ApplicationScoped
public class GatewayKeys {
  @Inject private Keyring keyring;

  /**
   * A gateway has new keys in each generation, and when it has been rebuilt. Those of another
   * generation never count, as they may be the ones that an intruder took.
   */
  boolean areNew(OrganisationEntity organisation, Receipt receipt) {
    Bytes transportKey = receipt.transportKey();
    if (transportKey == null || receipt.generation() != organisation.generation()) {
      return false;
    }
    Bytes certificate = organisation.gatewayCertificate();
    return certificate == null
        || !transportKey.equals(organisation.transportKey())
        || !GatewayCertificate.verify(certificate).key().value().equals(receipt.gatewayKey());
  }

  Change accept(Change change, Receipt receipt) {
    // A generation may have begun since the receipt was written.
    if (areNew(change.organisation(), receipt)) {
      AuthoritySecrets secrets = keyring.secrets();
      var signingKey = new VerifyingKey(receipt.gatewayKey());
      var transportKey = new KemPublicKey(requireNonNull(receipt.transportKey()));
      change
          .organisation()
          .certifyGateway(
              new GatewayCertificate(secrets.id(), signingKey, receipt.generation())
                  .sign(secrets.signingKey()),
              transportKey.value());
      change.publishBoard();
    }
    return change;
  }

  /** Absent until the gateway has named a transport key for the present generation. */
  Publication.@Nullable ReleaseKeys releaseKeys(
      OrganisationEntity organisation, List<GenerationEntity> generations) {
    Bytes named = organisation.transportKey();
    if (named == null) {
      return null;
    }
    var transportKey = new KemPublicKey(named);
    List<Publication.IssuedReleaseKey> keys = new ArrayList<>();
    for (GenerationEntity generation : generations) {
      keyring
          .masterSeed(generation)
          .map(seed -> seed.releaseKey().issue(transportKey, generation.id()))
          .ifPresent(
              wrapped -> keys.add(new Publication.IssuedReleaseKey(generation.id(), wrapped)));
    }
    return new Publication.ReleaseKeys(transportKey.hash(), keys);
  }
}
