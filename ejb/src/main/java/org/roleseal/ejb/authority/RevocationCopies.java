package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Base64;
import java.util.logging.Logger;
import java.util.stream.Gatherers;
import org.roleseal.api.wire.audit.Revocations;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.seam.message.Update;

/**
 * Keeps a signed copy of each revocation at the gateway and in the log, which may outlive this
 * database.
 */
@ApplicationScoped
public class RevocationCopies {
  private static final Logger LOG = Logger.getLogger(RevocationCopies.class.getName());

  /** Few enough for a line of a system's log. */
  private static final int PER_COPY = 50;

  @Inject private Keyring keyring;
  @Inject private Outbox outbox;

  /**
   * Posts signed copies of the change's revocations to the gateway, ahead of the updates that put
   * them into effect.
   */
  void post(Change change) {
    change.events().stream()
        .flatMap(event -> event.revocation(change.now()).stream())
        .gather(Gatherers.windowFixed(PER_COPY))
        .map(some -> new Revocations(some).sign(keyring.secrets().signingKey()))
        .forEach(
            signed -> {
              outbox.post(change, Update.ofRevocations(signed));
              change.signedRevocations().add(signed);
            });
  }

  /** Writes the signed copies to the log. Call it after the change is committed. */
  void log(Change change) {
    for (Bytes signed : change.signedRevocations()) {
      LOG.info(
          () ->
              "For 'server reapply' after a restore: "
                  + Revocations.LOG_MARK
                  + Base64.getUrlEncoder().withoutPadding().encodeToString(signed.toArray()));
    }
  }
}
