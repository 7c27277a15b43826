package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.roleseal.api.protocol.AuthoritySteps;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.authority.OrganisationRecords;

/** Checks each capsule that the gateway sends, since the authority does not trust the gateway. */
@ApplicationScoped
public class ProofCheck {
  @Inject private Pairing pairing;
  @Inject private Keyring keyring;
  @Inject private OrganisationRecords records;

  public AuthoritySteps.OwnPart ownPart(RoleStanza stanza) {
    return steps().ownPart(stanza);
  }

  /** The authority's steps, on the generations that it has stored. */
  public AuthoritySteps steps() {
    return new AuthoritySteps(pairing, keyring.secrets().id(), this::generation, Refusal::new);
  }

  private Optional<AuthoritySteps.Generation> generation(long number) {
    return records
        .generation(number)
        .map(stored -> new AuthoritySteps.Generation(stored.h(), () -> keyring.eta(stored)));
  }
}
