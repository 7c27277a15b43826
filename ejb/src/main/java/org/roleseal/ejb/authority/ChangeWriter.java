package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PessimisticLockException;
import java.time.InstantSource;
import java.util.function.Function;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.audit.Recorder;
import org.roleseal.ejb.authority.emergency.Emergencies;
import org.roleseal.ejb.authority.history.Historian;
import org.roleseal.ejb.authority.spaces.PartnerRoles;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.OrganisationRecords;

/** Commits a change with its outbox entries and audit records, under the organisation's lock. */
@ApplicationScoped
public class ChangeWriter {
  private record Committed<T>(Change change, T result) {}

  @Inject private Transactions transactions;
  @Inject private OrganisationRecords records;
  @Inject private Publisher publisher;
  @Inject private Outbox outbox;
  @Inject private PartnerRoles partnerRoles;
  @Inject private Emergencies emergencies;
  @Inject private RevocationCopies copies;
  @Inject private Historian historian;
  @Inject private Recorder recorder;
  @Inject private AuthorityChain chain;
  @Inject private InstantSource clock;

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
              Change change = new Change(lock(), clock.instant());
              T made = work.apply(change);
              write(change);
              return new Committed<>(change, made);
            });
    copies.log(committed.change());
    return committed.result();
  }

  private void write(Change change) {
    emergencies.follow(change, change.userIds(), change.publishesBoard());
    if (change.publishesBoard()) {
      partnerRoles.dropThoseWithoutAgreement(change);
    }
    historian.note(change, change.usersToNote(), change.spaces(), change.publishesBoard());
    copies.post(change);
    publisher.updates(change).forEach(update -> outbox.post(change, update));
    recorder.append(chain, change.events());
  }

  private OrganisationEntity lock() {
    try {
      return records.lock();
    } catch (LockTimeoutException | PessimisticLockException e) {
      throw Refusal.unreachable(
          "The server is busy with a long change: try again when it has ended.");
    }
  }
}
