package org.roleseal.crypto.postquantum;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/**
 * The public keys that a writer wraps the two shares to.
 *
 * @param release the origin's
 * @param roles those of the roles that the policy names
 */
public record PolicyKeys(
    KemPublicKey release, Map<OrganisationId, Map<RoleId, KemPublicKey>> roles) {
  public KemPublicKey of(OrganisationId organisation, RoleId role) {
    return requireNonNull(requireNonNull(roles.get(organisation)).get(role));
  }
}
