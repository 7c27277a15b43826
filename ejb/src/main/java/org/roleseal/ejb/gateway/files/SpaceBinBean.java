package org.roleseal.ejb.gateway.files;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.holds.Holds;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Tree;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.FileRecords;

/**
 * Purges from a space's bin. A folder is gone for good at once, and what it held is deleted in
 * short steps, between which the space's other changes go on.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SpaceBinBean {
  private static final int ENTRIES_PER_STEP = 100;
  private static final int STEPS_PER_REQUEST = 5;
  private static final int STEPS_PER_SWEEP = 50;
  private static final int DUE_PER_SWEEP = 1_000;

  /** The objects that the store is to delete, and whether another step is needed. */
  private record Step(List<String> objects, boolean more) {}

  @Inject private Callers callers;
  @Inject private Gateway gateway;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private EntryRecords entries;
  @Inject private FileRecords files;
  @Inject private Deletions deletions;
  @Inject private StoreTasks tasks;
  @Inject private Transactions transactions;
  @Inject private Holds holds;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /** The sweeper goes on with a large folder. */
  public void purge(String spaceId, String entryId) {
    String space = Ids.parse(spaceId, "a space");
    String id = Ids.parse(entryId, "an entry");
    String userId = callers.current().id();
    tasks.attempt(
        trail.guard(
            () -> new Event(AuditKind.PURGE).file(SpaceMention.of(space, id)),
            () -> {
              rights.require(userId, space, SpaceRight.MANAGE);
              return transactions.call(() -> purgeFor(userId, space, id));
            }));
    empty(space, STEPS_PER_REQUEST);
  }

  /**
   * The sweeper calls this to purge what has had its time in the bin, and to go on with folders.
   */
  @PermitAll
  public void purgeDue() {
    for (EntryEntity seen : entries.due(clock.instant().plus(Holds.LOOKAHEAD), DUE_PER_SWEEP)) {
      tasks.attempt(transactions.call(() -> purgeIfDue(seen)));
    }
    entries.spacesBeingEmptied().forEach(space -> empty(space, STEPS_PER_SWEEP));
  }

  private List<String> purgeFor(String userId, String spaceId, String id) {
    Tree tree = trees.lock(spaceId);
    rights.require(userId, spaceId, SpaceRight.MANAGE).writable();
    EntryEntity entry =
        tree.find(id)
            .filter(found -> found.keptUntil() != null)
            .orElseThrow(
                () -> Refusal.notFound("This is not in the bin: list the bin to see what is."));
    holds.checkFree(entry);
    return destroy(tree, entry);
  }

  private List<String> purgeIfDue(EntryEntity seen) {
    Tree tree = trees.lock(seen.spaceId());
    Instant now = clock.instant();
    EntryEntity entry = tree.find(seen.id()).orElseThrow();
    if (entry.keptUntil() == null || entry.isRestorable(now.plus(Holds.LOOKAHEAD))) {
      return List.of();
    }
    holds.keptUntil(entry).ifPresent(entry::keepUntil);
    return entry.isRestorable(now) ? List.of() : destroy(tree, entry);
  }

  private List<String> destroy(Tree tree, EntryEntity entry) {
    tree.purge(entry);
    List<String> objects = deleteFile(entry);
    trail.record(Trail.aboutEntry(AuditKind.PURGE, gateway.epoch(), entry.spaceId(), entry.id()));
    return objects;
  }

  private void empty(String spaceId, int steps) {
    boolean more = true;
    for (int done = 0; more && done < steps; done++) {
      Step step = transactions.call(() -> step(trees.lock(spaceId)));
      tasks.attempt(step.objects());
      more = step.more();
    }
  }

  private Step step(Tree tree) {
    List<String> objects = new ArrayList<>();
    tree.purgeBelow(ENTRIES_PER_STEP).forEach(entry -> objects.addAll(deleteFile(entry)));
    return new Step(objects, tree.hasMoreToPurge());
  }

  private List<String> deleteFile(EntryEntity entry) {
    return entry.isFolder()
        ? List.of()
        : files.find(entry.id()).map(deletions::ofFile).orElse(List.of());
  }
}
