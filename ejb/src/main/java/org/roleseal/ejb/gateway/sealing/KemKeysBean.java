package org.roleseal.ejb.gateway.sealing;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.persistence.gateway.KemKeyRecords;

/** Gives out public KEM keys by their hashes. Whoever asks holds them against a signed board. */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class KemKeysBean {
  @Inject private Gateway gateway;
  @Inject private KemKeyRecords records;
  @Inject private PartnerViews views;
  @Inject private Readers readers;
  @Inject private Callers callers;

  /** Keys of this organisation, or of a partner to which files may be sealed. */
  public KemKeys forWriter(KemKeysRequest request) {
    // Refuses unless a user is signed in, or the authority speaks for one.
    readers.checkNotRevoked(callers.current().id());
    List<Bytes> hashes = checked(request);
    Epoch epoch = gateway.epoch();
    OrganisationId owner = OrganisationId.parse(request.organisation());
    if (owner.equals(epoch.organisation())) {
      return own(hashes);
    }
    return new KemKeys(
        epoch
            .partner(owner)
            .filter(Partner::sending)
            .map(partner -> views.kemKeys(partner, hashes))
            .orElse(List.of()));
  }

  /** Only the keys of the roles that are exposed to this partner, whose signature was checked. */
  public KemKeys forPartner(Partner partner, KemKeysRequest request) {
    List<Bytes> hashes = checked(request);
    if (!OrganisationId.parse(request.organisation()).equals(gateway.epoch().organisation())) {
      return new KemKeys(List.of());
    }
    return own(hashes.stream().filter(partner.exposedKemKeys()::contains).toList());
  }

  private KemKeys own(List<Bytes> hashes) {
    return new KemKeys(List.copyOf(records.find(KemKeyRecords.Owner.HOME, hashes).values()));
  }

  private static List<Bytes> checked(KemKeysRequest request) {
    if (request.hashes().size() > KemKeysRequest.MAX_HASHES) {
      throw Refusal.tooLarge(
          "One request asks for at most " + KemKeysRequest.MAX_HASHES + " keys: send several.");
    } else if (request.hashes().stream().anyMatch(hash -> hash.length() != Label.HASH_LENGTH)) {
      throw Refusal.invalid(
          "A key's hash has " + Label.HASH_LENGTH + " bytes: take it from a board.");
    }
    return request.hashes();
  }
}
