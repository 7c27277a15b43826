package org.roleseal.ejb.authority.hierarchy;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Set;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.RoleSecret;
import org.roleseal.crypto.scheme.RoleTerms;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** RoleParaGen: a secret for each new role, and the public keys that a hierarchy gives. */
@Stateless
@PermitAll
@TransactionAttribute(TransactionAttributeType.MANDATORY)
public class RoleParaGenBean {
  @Inject private Pairing pairing;
  @Inject private Keyring keyring;

  /** A role that is not stored yet, and has no AR until {@link #solve}. */
  @TransactionAttribute(TransactionAttributeType.SUPPORTS)
  public RoleEntity create(String name, String description) {
    RoleId id = RoleId.random();
    RoleSecret secret = new RoleSecret(pairing.randomScalar());
    return new RoleEntity(
        id, name, description, keyring.seal(id, secret), secret.pk(pairing).encode());
  }

  /** Solves the terms anew. Only the roles that moved, and their juniors, get another AR. */
  @TransactionAttribute(TransactionAttributeType.SUPPORTS)
  public void solve(Map<RoleId, RoleEntity> roles, Set<RoleId> moved) {
    Hierarchy hierarchy = RoleRecords.hierarchyOf(roles.values());
    Set<RoleId> affected = hierarchy.reach(moved);
    RoleTerms terms = terms(roles, hierarchy.above(affected));
    affected.forEach(
        role -> requireNonNull(roles.get(role)).publish(terms.ar(pairing, role).encode()));
  }

  public RoleTerms terms(Map<RoleId, RoleEntity> roles, Hierarchy hierarchy) {
    return new RoleTerms(
        keyring.secrets().master(),
        hierarchy,
        role -> keyring.roleSecret(requireNonNull(roles.get(role))));
  }
}
