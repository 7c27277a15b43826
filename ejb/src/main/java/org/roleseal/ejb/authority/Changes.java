package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.OrganisationRecords;

/**
 * The one way to change the authority. Changes run one at a time, each writes the outbox in its own
 * transaction, and none returns before the gateway has applied it.
 */
@ApplicationScoped
public class Changes {
  @Inject private OrganisationRecords records;
  @Inject private Keyring keyring;
  @Inject private ChangeWriter writer;
  @Inject private OutboxSender sender;

  public <T> T call(Function<Change, T> work) {
    T result;
    try {
      result = writer.commit(work);
    } catch (Refusal e) {
      throw qualified(e);
    }
    Receipt receipt = sender.deliver();
    if (needsCertificate(records.get(), receipt)) {
      writer.commit(change -> certify(change, receipt));
      sender.deliver();
    }
    return result;
  }

  public void run(Consumer<Change> work) {
    call(
        change -> {
          work.accept(change);
          return change;
        });
  }

  /** "There is no such grant" must not pass for "it is revoked" while the gateway still has it. */
  private Refusal qualified(Refusal refusal) {
    if (Set.of(Fault.NOT_FOUND, Fault.INVALID).contains(refusal.fault())
        && records.countOutbox() > 0) {
      try {
        sender.deliver();
      } catch (Refusal undelivered) {
        return Refusal.unreachable(
            "Earlier changes are not yet in effect, because the gateway has not applied them. "
                + refusal.problem().detail());
      }
    }
    return refusal;
  }

  /** A gateway has a new key in each generation, and when it has been rebuilt. */
  private static boolean needsCertificate(OrganisationEntity organisation, Receipt receipt) {
    Bytes held = organisation.gatewayCertificate();
    return receipt.generation() == organisation.generation()
        && (held == null
            || !GatewayCertificate.verify(held).key().value().equals(receipt.gatewayKey()));
  }

  private Change certify(Change change, Receipt receipt) {
    if (needsCertificate(change.organisation(), receipt)) {
      AuthoritySecrets secrets = keyring.secrets();
      change
          .organisation()
          .certifyGateway(
              new GatewayCertificate(
                      secrets.id(), new VerifyingKey(receipt.gatewayKey()), receipt.generation())
                  .sign(secrets.signingKey()));
      change.publishBoard();
    }
    return change;
  }
}
