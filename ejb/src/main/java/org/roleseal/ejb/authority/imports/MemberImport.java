package org.roleseal.ejb.authority.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.roleseal.api.audit.Named;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportProgress;
import org.roleseal.api.imports.ImportProgress.Stage;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Previews;
import org.roleseal.ejb.authority.directory.BulkLookup;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.imports.plan.MemberList;
import org.roleseal.ejb.authority.imports.plan.MemberPlan;
import org.roleseal.ejb.authority.imports.plan.MemberPlan.Step;
import org.roleseal.ejb.authority.imports.table.Faults;
import org.roleseal.ejb.authority.membership.Rights;
import org.roleseal.persistence.authority.DirectGrantRecords;
import org.roleseal.persistence.authority.ImportEntity;
import org.roleseal.persistence.authority.ImportRecords;
import org.roleseal.settings.Settings;

/**
 * Plans a file of members against today's grants and stores the steps, without the organisation's
 * lock. One short change then accepts them all, and {@link Batches} makes them.
 */
@ApplicationScoped
public class MemberImport {
  /** What a user loses comes first, so that they never hold the old and the new roles together. */
  private static final Comparator<Step> ORDER_OF_MAKING =
      Comparator.comparing((Step step) -> String.valueOf(step.change().user()))
          .thenComparing(Step::userId)
          .thenComparing(step -> step.change().kind(), Comparator.reverseOrder());

  /** All that is kept of the file's rows, which are too large to hold while the steps are made. */
  private record Plan(List<Step> steps, List<String> ignoredColumns) {}

  @Inject private Settings settings;
  @Inject private BulkLookup directory;
  @Inject private Present present;
  @Inject private Rights rights;
  @Inject private DirectGrantRecords grants;
  @Inject private ImportRecords imports;
  @Inject private StoredSteps stored;
  @Inject private Overtaking overtaking;
  @Inject private Batches batches;
  @Inject private InstantSource clock;

  ImportReport run(
      Caller caller, byte[] file, ImportOptions options, Consumer<ImportProgress> progress) {
    if (!imports.underWay().isEmpty()) {
      // It would plan against half of the other one's changes.
      throw Turns.busy();
    }
    // Before anything is read, so that no revocation falls between the plan and this mark.
    long seenRecord = overtaking.lastRecord();
    Faults faults = new Faults();
    Plan plan = plan(caller, file, options, faults, progress);
    if (faults.any()) {
      return Reports.refused(faults, plan.ignoredColumns());
    }
    List<Step> steps = plan.steps();
    ImportReport preview =
        Reports.previewed(
            steps.stream().map(Step::change).toList(),
            List.of(),
            Reports.NONE_STRANDED,
            plan.ignoredColumns());
    if (options.dryRun()) {
      return preview;
    }
    Previews.check(options.confirmed(), preview.digest());
    var job =
        new ImportEntity(
            new Named(caller.id(), caller.name()), steps.size(), seenRecord, clock.instant());
    return Reports.applied(preview, apply(caller, job, steps, options, progress));
  }

  private Plan plan(
      Caller caller,
      byte[] file,
      ImportOptions options,
      Faults faults,
      Consumer<ImportProgress> progress) {
    return MemberList.read(file, options.encoding(), settings.timeZone(), faults)
        .map(
            list ->
                new Plan(
                    MemberPlan.steps(
                        list, today(caller, list.users(), options, progress), options, faults),
                    list.ignoredColumns()))
        .orElseGet(() -> new Plan(List.of(), List.of()));
  }

  private MemberPlan.Today today(
      Caller caller, Set<String> names, ImportOptions options, Consumer<ImportProgress> progress) {
    Map<String, DirectoryUser> found =
        directory.named(
            names, done -> progress.accept(new ImportProgress(Stage.CHECKING, done, names.size())));
    Map<String, String> concerned = new HashMap<>(options.prune() ? present.grantees() : Map.of());
    found.values().forEach(user -> concerned.put(user.id(), user.username()));
    List<RoleInfo> all = present.roles();
    Predicate<RoleId> managed = rights.managedBy(caller);
    Instant now = clock.instant();
    return new MemberPlan.Today(
        all,
        role -> managed.test(RoleId.parse(role.id())),
        found,
        grants.revokedUsers(),
        caller.administrator(),
        present.members(concerned, all, now),
        now);
  }

  /** Returns the changes that were left out. */
  private List<ImportChange> apply(
      Caller caller,
      ImportEntity job,
      List<Step> planned,
      ImportOptions options,
      Consumer<ImportProgress> progress) {
    List<Step> steps = planned.stream().sorted(ORDER_OF_MAKING).toList();
    try {
      stored.write(job, steps, () -> progress.accept(applying(0, job)));
      batches.begin(job.id(), () -> checkStillAllowed(caller, job, steps, options));
      batches.finish(job.id(), done -> tellIfListening(progress, applying(done, job)));
      return imports.leftOut(job.id()).stream().map(number -> steps.get(number).change()).toList();
    } catch (Refusal e) {
      throw stored.isUnderWay(job) ? unfinished(e) : e;
    } finally {
      stored.discardUnlessUnderWay(job);
    }
  }

  /** The last check, under the lock, of what may have changed since the plan was made. */
  private void checkStillAllowed(
      Caller caller, ImportEntity job, List<Step> steps, ImportOptions options) {
    Predicate<RoleId> managed = rights.managedBy(caller);
    if (!steps.stream().allMatch(step -> managed.test(RoleId.parse(step.roleId())))) {
      throw Refusal.notAllowed(
          "Nothing was imported, because you have just ceased to manage one of the roles.");
    } else if (options.confirmed() != null && !imports.leftOut(job.id()).isEmpty()) {
      throw Previews.outdated();
    }
  }

  private static ImportProgress applying(int done, ImportEntity job) {
    return new ImportProgress(Stage.APPLYING, done, job.steps());
  }

  private static void tellIfListening(Consumer<ImportProgress> caller, ImportProgress progress) {
    try {
      caller.accept(progress);
    } catch (Refusal gone) {
      // An import that is accepted goes on without its caller.
    }
  }

  private static Refusal unfinished(Refusal cause) {
    return Refusal.unreachable(
        "The import is accepted but was interrupted, and the server will finish it by itself. "
            + cause.problem().detail());
  }
}
