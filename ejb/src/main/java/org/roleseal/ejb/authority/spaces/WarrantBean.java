package org.roleseal.ejb.authority.spaces;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.roleseal.api.wire.erasure.ErasedEntry;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.erasure.Warrant;
import org.roleseal.api.wire.erasure.WarrantRequest;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.Keyring;

/** Signs that someone who may wants some entries erased, since the gateway's word is not enough. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class WarrantBean {
  @Inject private Callers callers;
  @Inject private SpaceRights rights;
  @Inject private Keyring keyring;

  public Warrant issue(WarrantRequest request) {
    if (request.entries().isEmpty() || request.entries().size() > Erasure.MAX_FILES) {
      throw Refusal.invalid("A warrant is for 1 to " + Erasure.MAX_FILES + " entries.");
    }
    Caller caller = callers.current();
    request.entries().forEach(entry -> Ids.parse(entry.id(), "an entry"));
    request.entries().stream()
        .map(ErasedEntry::spaceId)
        .distinct()
        .forEach(space -> rights.managed(caller, space));
    return Warrant.issue(keyring.secrets().signingKey(), request.entries());
  }
}
