package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PessimisticLockException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.Transactions;
import org.roleseal.ejb.audit.Recorder;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.OrganisationRecords;

/**
 * The one way to change the authority. Changes run one at a time, each writes the outbox in its own
 * transaction, and none returns before the gateway has applied it.
 */
@ApplicationScoped
public class Changes {
  private record Committed<T>(Change change, T result) {}

  @Inject private Transactions transactions;
  @Inject private OrganisationRecords records;
  @Inject private Publisher publisher;
  @Inject private Outbox outbox;
  @Inject private RevocationCopies copies;
  @Inject private Keyring keyring;
  @Inject private Recorder recorder;
  @Inject private AuthorityChain chain;

  public <T> T call(Function<Change, T> work) {
    T result;
    try {
      result = commit(work);
    } catch (Refusal e) {
      throw qualified(e);
    }
    Receipt receipt = outbox.deliver();
    if (needsCertificate(records.get(), receipt)) {
      commit(change -> certify(change, receipt));
      outbox.deliver();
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

  /**
   * Writes what a long change has done so far, without committing it, and frees the memory. An
   * entity that was loaded before this can be read, but no longer edited.
   */
  public void settle(Change change) {
    write(change);
    records.settle();
    change.resume(records.get());
  }

  /** Leaves the outbox to the next delivery. */
  <T> T commit(Function<Change, T> work) {
    Committed<T> committed =
        transactions.call(
            () -> {
              Change change = new Change(lock());
              T made = work.apply(change);
              write(change);
              return new Committed<>(change, made);
            });
    copies.log(committed.change());
    return committed.result();
  }

  /** "There is no such grant" must not pass for "it is revoked" while the gateway still has it. */
  private Refusal qualified(Refusal refusal) {
    if (Set.of(Fault.NOT_FOUND, Fault.INVALID).contains(refusal.fault())
        && records.countOutbox() > 0) {
      try {
        outbox.deliver();
      } catch (Refusal undelivered) {
        return Refusal.unreachable(
            "Earlier changes are not yet in effect, because the gateway has not applied them. "
                + refusal.problem().detail());
      }
    }
    return refusal;
  }

  private void write(Change change) {
    copies.post(change);
    publisher.updates(change).forEach(update -> outbox.post(change, update));
    recorder.append(chain, change.events());
  }

  private OrganisationEntity lock() {
    try {
      return records.lock();
    } catch (LockTimeoutException | PessimisticLockException e) {
      throw Refusal.unreachable(
          "The server is busy with a long change, such as an import: try again when it has ended.");
    }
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
