package org.roleseal.ejb.authority;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import org.roleseal.api.wire.files.RestorationRequest;
import org.roleseal.api.wire.files.SignedRestoration;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.stanza.Restoration;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;

/**
 * Signs that someone chose to restore a file from the bin, since readers do not trust the gateway
 * to say so.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RestorationBean {
  private static final int MAX_ID_LENGTH = 255;

  @Inject private Callers callers;
  @Inject private Keyring keyring;
  @Inject private InstantSource clock;

  public SignedRestoration state(RestorationRequest request) {
    Caller caller = callers.current();
    String fileId = Ids.parse(request.fileId(), "a file");
    if (!caller.administrator() && !caller.id().equals(request.ownerId())) {
      throw Refusal.notAllowed("Only its owner or an administrator can restore this file.");
    } else if (request.ownerId().length() > MAX_ID_LENGTH) {
      throw Refusal.invalid("A user's id has at most " + MAX_ID_LENGTH + " characters.");
    }
    var restoration = new Restoration(request.ownerId(), fileId, clock.instant());
    return new SignedRestoration(restoration.sign(keyring.secrets().signingKey()));
  }
}
