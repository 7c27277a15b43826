package org.roleseal.ejb.authority.membership;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.persistence.authority.ManagerRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Who may grant and revoke which roles: an administrator all, and a manager those given to them.
 */
@ApplicationScoped
public class Rights {
  @Inject private ManagerRecords managers;
  @Inject private UserRecords users;

  public Predicate<RoleId> managedBy(Caller caller) {
    return caller.administrator() ? _ -> true : managed(caller)::contains;
  }

  public void checkManages(Caller caller, RoleEntity role) {
    if (!managedBy(caller).test(role.id())) {
      throw Refusal.notAllowed(
          "You do not manage the role " + Names.quote(role.name()) + ": ask an administrator.");
    }
  }

  /** Managing a space does not count, as it gives no right outside that space. */
  public boolean managesAny(Caller caller) {
    return caller.administrator() || !managed(caller).isEmpty();
  }

  public void checkManagesAny(Caller caller) {
    if (!managesAny(caller)) {
      throw Refusal.notAllowed("Only administrators and role managers may grant roles.");
    }
  }

  /** The roles whose members the caller may list; empty for one who may list them all. */
  public Optional<Set<RoleId>> listable(Caller caller) {
    if (caller.seesAll()) {
      return Optional.empty();
    }
    Set<RoleId> managed = managed(caller);
    if (managed.isEmpty()) {
      throw Refusal.notAllowed("Only administrators, auditors and role managers may list members.");
    }
    return Optional.of(managed);
  }

  /** A revoked manager's rights lie idle, so that they can still be handed on. */
  private Set<RoleId> managed(Caller caller) {
    return users.isRevoked(caller.id()) ? Set.of() : managers.rolesOf(caller.id());
  }
}
