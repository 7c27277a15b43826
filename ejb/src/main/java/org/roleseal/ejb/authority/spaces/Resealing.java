package org.roleseal.ejb.authority.spaces;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import org.roleseal.crypto.board.Boards;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpaceRecords;

/**
 * Seals again the keys that a change of partners, recovery key or generation has left due. Partners
 * are asked first, and the lock is then taken for a few spaces at a time.
 */
@ApplicationScoped
public class Resealing {
  private static final Logger LOG = Logger.getLogger(Resealing.class.getName());
  private static final int SPACES_PER_CHANGE = 25;
  private static final int MOST_WHILE_A_CALLER_WAITS = 200;

  @Inject private SpaceRecords records;
  @Inject private PartnerKeySource source;
  @Inject private SpaceSealer sealer;
  @Inject private Changes changes;

  /** After a change that stands whether or not this succeeds. The timer does what it leaves. */
  public void catchUpForACaller() {
    tryToSeal(records.withKeysDue().stream().limit(MOST_WHILE_A_CALLER_WAITS).toList());
  }

  void catchUp() {
    tryToSeal(records.withKeysDue());
  }

  void tryToSeal(List<SpaceEntity> due) {
    try {
      if (!due.isEmpty()) {
        seal(due);
      }
    } catch (Refusal e) {
      LOG.warning("The keys of some spaces could not be sealed again; the timer goes on trying.");
    }
  }

  private void seal(List<SpaceEntity> due) {
    Set<String> ids = due.stream().map(SpaceEntity::id).collect(Collectors.toSet());
    PartnerKeys partners =
        source.gather(
            records.partnerRoles().stream().filter(role -> ids.contains(role.spaceId())).toList());
    Boards boards = sealer.boards(partners);
    due.stream()
        .filter(space -> !SpaceSealer.mustWait(space, boards))
        .map(SpaceEntity::id)
        .gather(Gatherers.windowFixed(SPACES_PER_CHANGE))
        .forEach(some -> changes.run(change -> seal(change, some, partners)));
  }

  private void seal(Change change, List<String> ids, PartnerKeys partners) {
    Boards boards = sealer.boards(partners);
    for (String id : ids) {
      SpaceEntity space = records.get(id);
      // A manager may have let in a partner meanwhile, whose keys are not among these.
      if (space.areKeysDue()) {
        sealer.seal(change, space, boards, partners);
      }
    }
  }
}
