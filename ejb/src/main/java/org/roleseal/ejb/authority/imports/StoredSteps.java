package org.roleseal.ejb.authority.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.authority.imports.plan.MemberPlan.Step;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.authority.ImportEntity;
import org.roleseal.persistence.authority.ImportRecords;
import org.roleseal.persistence.authority.ImportStepEntity;

/** Writes an import's steps to the database and clears them away, holding up no other change. */
@ApplicationScoped
public class StoredSteps {
  private static final int PER_TRANSACTION = 2_000;

  @Inject private ImportRecords imports;
  @Inject private Transactions transactions;

  /**
   * Stores an import that is not yet accepted.
   *
   * @param onTheWay is run before each transaction, and may end the import by failing
   */
  void write(ImportEntity job, List<Step> steps, Runnable onTheWay) {
    transactions.run(() -> imports.add(job));
    for (int from = 0; from < steps.size(); from += PER_TRANSACTION) {
      int first = from;
      onTheWay.run();
      transactions.run(() -> writeFrom(first, job, steps));
    }
  }

  boolean isUnderWay(ImportEntity job) {
    return imports.find(job.id()).filter(ImportEntity::isUnderWay).isPresent();
  }

  void discardUnlessUnderWay(ImportEntity job) {
    if (isUnderWay(job)) {
      return;
    }
    for (int from = 0; from < job.steps(); from += PER_TRANSACTION) {
      int first = from;
      transactions.run(() -> imports.removeSteps(job.id(), first, first + PER_TRANSACTION));
    }
    transactions.run(() -> imports.remove(job.id()));
  }

  private void writeFrom(int first, ImportEntity job, List<Step> steps) {
    for (int number = first; number < Math.min(first + PER_TRANSACTION, steps.size()); number++) {
      Step step = steps.get(number);
      imports.add(
          new ImportStepEntity(
              new ImportStepEntity.Key(job.id(), number),
              step.userId(),
              RoleId.parse(step.roleId()),
              step.change()));
    }
  }
}
