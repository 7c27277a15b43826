package org.roleseal.ejb.authority.erasure;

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
import org.roleseal.ejb.authority.spaces.SpaceRights;

/** Signs what someone who may wants erased, where the gateway's word is not enough. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class WarrantBean {
  @Inject private Callers callers;
  @Inject private SpaceRights rights;
  @Inject private QuotingReasons reasons;
  @Inject private Keyring keyring;

  public Warrant issue(WarrantRequest request) {
    Caller caller = callers.current();
    if ((request.entries().isEmpty() && request.names().isEmpty())
        || request.entries().size() > Erasure.MAX_FILES) {
      throw Refusal.invalid(
          "A warrant is for 1 to " + Erasure.MAX_FILES + " entries, or for some names.");
    } else if (!request.names().isEmpty() && !caller.administrator()) {
      // Anyone else could name a file of their own so as to blank the reasons that they gave.
      throw Refusal.notAllowed("Only an administrator has reasons erased: leave the names out.");
    }
    request.entries().forEach(entry -> Ids.parse(entry.id(), "an entry"));
    request.entries().stream()
        .map(ErasedEntry::spaceId)
        .distinct()
        .forEach(space -> rights.managed(caller, space));
    return Warrant.issue(
        keyring.secrets().signingKey(), request.entries(), reasons.find(request.names()));
  }
}
