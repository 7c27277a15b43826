package org.roleseal.ejb.authority.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.ChangeWriter;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.ImportEntity;
import org.roleseal.persistence.authority.ImportRecords;
import org.roleseal.persistence.authority.ImportStepEntity;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Makes an import's stored steps, a short change at a time. Each is delivered to the gateway before
 * the next begins, so the lock is free in between and no long queue forms in the outbox. All that a
 * change needs is in the database, so any node can make the next one.
 */
@ApplicationScoped
public class Batches {
  @Inject private Changes changes;
  @Inject private ChangeWriter writer;
  @Inject private ImportRecords imports;
  @Inject private UserRecords users;
  @Inject private Overtaking overtaking;
  @Inject private UserSteps userSteps;

  /**
   * Accepts an import and makes its first batch, in one transaction.
   *
   * @param lastCheck is run at the end of that, and undoes it by failing
   */
  void begin(String id, Runnable lastCheck) {
    changes.run(
        change -> {
          ImportEntity job = imports.find(id).orElseThrow();
          job.accept();
          makeNext(change, job);
          lastCheck.run();
        });
  }

  /**
   * Makes all the batches that are left.
   *
   * @param progress is told how many steps are done, while the lock is free
   */
  void finish(String id, IntConsumer progress) {
    for (var job = underWay(id); job.isPresent(); job = underWay(id)) {
      progress.accept(job.get().done());
      // Read again under the lock, as another node may have gone on with it.
      changes.run(change -> underWay(id).ifPresent(current -> makeNext(change, current)));
    }
  }

  private Optional<ImportEntity> underWay(String id) {
    return imports.find(id).filter(ImportEntity::isUnderWay);
  }

  private void makeNext(Change change, ImportEntity job) {
    change.actFor(job.actor());
    overtaking.leaveOutWhatWasRevoked(job);
    Batch batch = Batch.of(imports.nextSteps(job, Batch.MAX_STEPS + 1));
    Map<String, Holdings> known =
        users.holdings(batch.byUser().keySet()).stream()
            .collect(Collectors.toMap(held -> held.user().id(), held -> held));
    for (List<ImportStepEntity> theirs : batch.byUser().values()) {
      ImportStepEntity first = theirs.getFirst();
      Holdings holdings =
          known.computeIfAbsent(
              first.userId(), id -> users.add(new UserEntity(id, first.userName())));
      userSteps.make(change, holdings, theirs);
      if (batch.endsWithinUser() && first.kind() == ImportChange.Kind.GRANT) {
        // The gateway is sent a user's whole state each time. New grants can wait for the last.
        change.withhold(holdings);
      }
    }
    // The batch's own audit records are written first, so that the next one need not read them.
    writer.settle(change);
    imports.find(job.id()).orElseThrow().advance(batch.size(), overtaking.lastRecord());
  }
}
