package org.roleseal.ejb.gateway.holds;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.erasure.HoldInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.erasure.Hold;
import org.roleseal.api.wire.erasure.HoldRequest;
import org.roleseal.api.wire.erasure.PlacedHolds;
import org.roleseal.api.wire.erasure.Reason;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.audit.Trail;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.BoardRecords;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.HoldRecords;
import org.roleseal.persistence.gateway.ReaderRecords;

/** Lets administrators hold anything, and managers what is in their spaces. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class HoldsBean {
  private static final int MAX_HOLDS = 10_000;

  @Inject private Callers callers;
  @Inject private Readers readers;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;
  @Inject private BoardRecords boards;
  @Inject private ReaderRecords users;
  @Inject private FileRecords files;
  @Inject private HoldRecords records;
  @Inject private HoldChanges changes;
  @Inject private Transactions transactions;
  @Inject private Trail trail;
  @Inject private InstantSource clock;

  /**
   * All for administrators and auditors, and for anyone else those in the spaces that they manage.
   */
  public Page<HoldInfo> list(@Nullable String after) {
    return Paging.pageOfAll(
        records.standing().stream().filter(shownTo(caller())).toList(),
        after,
        Hold::id,
        this::describe);
  }

  public PlacedHolds place(HoldRequest request) {
    Caller caller = caller();
    String reason = Reason.check(request.reason());
    List<Hold> placed =
        transactions.call(
            () -> {
              List<Hold> holds = new ArrayList<>();
              for (Target target : lockedTargets(caller, request)) {
                holds.add(
                    new Hold(
                        Ids.random(),
                        target.spaceId(),
                        target.id(),
                        target.folder(),
                        0,
                        reason,
                        caller.named(),
                        now(),
                        null));
              }
              if (records.countStanding() + holds.size() > MAX_HOLDS) {
                throw Refusal.tooLarge(
                    "At most "
                        + MAX_HOLDS
                        + " holds stand at once: hold whole folders, or lift some.");
              }
              trail.record(holds.stream().map(changes::store).toList());
              return holds;
            });
    changes.copy();
    return new PlacedHolds(placed.stream().map(this::describe).toList());
  }

  /** For administrators, and for the manager who placed it. */
  public void lift(String holdId) {
    Caller caller = caller();
    String id = Ids.parse(holdId, "a hold");
    transactions.run(
        () -> {
          boards.lock();
          Hold hold =
              records
                  .find(id)
                  .filter(one -> one.lifted() == null && one.seconds() == 0)
                  .filter(shownTo(caller))
                  .orElseThrow(() -> Refusal.notFound("There is no such hold: list the holds."));
          if (!caller.administrator() && !hold.by().id().equals(caller.id())) {
            throw Refusal.notAllowed(
                "Only an administrator, or the manager who placed it, lifts a hold: ask one.");
          }
          trail.record(changes.store(hold.liftedAt(now())));
        });
    changes.copy();
  }

  private record Target(@Nullable String spaceId, String id, String folder) {}

  /** With the locks under which they could be purged, so that no purge is under way afterwards. */
  private List<Target> lockedTargets(Caller caller, HoldRequest request) {
    if (request.spaceId() != null && request.name() == null) {
      return List.of(inSpace(caller, Ids.parse(request.spaceId(), "a space"), request.entryId()));
    } else if (request.name() == null || request.spaceId() != null || request.entryId() != null) {
      throw Refusal.invalid("A hold has either a name or a space: give one.");
    } else if (!caller.administrator()) {
      throw Refusal.notAllowed("Only an administrator holds own files: ask one.");
    }
    return own(request.name());
  }

  private Target inSpace(Caller caller, String spaceId, @Nullable String entryId) {
    if (caller.administrator()) {
      rights.toList(caller, spaceId);
    } else {
      rights.require(caller.id(), spaceId, SpaceRight.MANAGE);
    }
    trees.lock(spaceId);
    String id = entryId == null ? spaceId : Ids.parse(entryId, "an entry");
    if (!id.equals(spaceId) && trees.isPurged(spaceId, id)) {
      throw Refusal.notFound(
          "This is not in the space, or was purged: list its folder, or the bin.");
    }
    return new Target(spaceId, id, "");
  }

  /** A name stands for everyone's files of that name, and for the folder of that name. */
  private List<Target> own(String given) {
    String name = Names.checkFileName(given.replaceFirst("/$", ""));
    // It keeps hand-overs out, and comes before the locks of several users.
    boards.lock();
    List<String> ids = new ArrayList<>(given.endsWith("/") ? List.of() : records.filesNamed(name));
    if (Ids.isId(given) && files.spaceOf(given).isEmpty()) {
      ids.add(given);
    }
    Stream.concat(records.ownersUnder(name).stream(), stored(ids).map(FileEntity::ownerId))
        .distinct()
        .toList()
        .forEach(users::lock);

    List<Target> targets = new ArrayList<>();
    stored(ids).forEach(file -> targets.add(new Target(null, file.id(), "")));
    if (!records.ownersUnder(name).isEmpty()) {
      targets.add(new Target(null, "", name + "/"));
    } else if (targets.isEmpty()) {
      throw Refusal.notFound(
          "There is no file or folder " + Names.quote(name) + ": list the files, or the bin.");
    }
    return targets;
  }

  private Stream<FileEntity> stored(List<String> ids) {
    return ids.stream().flatMap(id -> files.find(id).stream());
  }

  private Predicate<Hold> shownTo(Caller caller) {
    Set<String> managed = rights.managedBy(caller.id());
    return hold -> caller.seesAll() || (hold.spaceId() != null && managed.contains(hold.spaceId()));
  }

  private HoldInfo describe(Hold hold) {
    return new HoldInfo(
        hold.id(),
        changes.nameOf(hold),
        hold.spaceId(),
        hold.targetId().isEmpty() ? null : hold.targetId(),
        hold.reason(),
        hold.by(),
        hold.placed());
  }

  private Caller caller() {
    Caller caller = callers.current();
    readers.checkNotRevoked(caller.id());
    return caller;
  }

  private Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.SECONDS);
  }
}
