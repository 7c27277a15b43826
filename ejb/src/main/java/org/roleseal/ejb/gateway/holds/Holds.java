package org.roleseal.ejb.gateway.holds;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.erasure.Hold;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.HoldRecords;

/**
 * Says whether a hold or a space's retention keeps something. A change asks under its owner's lock,
 * which placing a hold takes too. No answer has a name or a reason, as refusals are recorded.
 */
@ApplicationScoped
public class Holds {
  private static final String HELD =
      "This is under a hold, so nothing of it can be destroyed, or moved out from under the hold:"
          + " ask an administrator, whose 'holds list' shows it.";

  private static final Duration BIN_EXTENSION = Duration.ofDays(1);
  private static final int CHILDREN_AT_A_TIME = 500;

  /** The bin's timer looks so far ahead, so that what is held never drops out of its listing. */
  public static final Duration LOOKAHEAD = Duration.ofMinutes(1);

  @Inject private Gateway gateway;
  @Inject private HoldRecords records;
  @Inject private EntryRecords entries;
  @Inject private Trees trees;
  @Inject private InstantSource clock;

  /** Refuses to lose a file's versions, all of them or those before one. */
  public void checkFree(FileEntity file, long beforeVersion) {
    refuse(obstacle(file, beforeVersion));
  }

  public void checkFree(FileEntity file) {
    checkFree(file, Long.MAX_VALUE);
  }

  public void checkFree(EntryEntity entry) {
    refuse(obstacle(entry));
  }

  /** When the bin is to look again at a file whose time is up. Empty if it may be purged. */
  public Optional<Instant> keptUntil(FileEntity file) {
    return obstacle(file, Long.MAX_VALUE).map(_ -> nextLook());
  }

  public Optional<Instant> keptUntil(EntryEntity entry) {
    return obstacle(entry).map(_ -> nextLook());
  }

  /** Refuses to rename an own file out of a folder that is held. */
  public void checkRename(FileEntity file, String newName) {
    if (folders(records.in(null))
        .anyMatch(folder -> file.name().startsWith(folder) && !newName.startsWith(folder))) {
      throw Refusal.notAllowed(HELD);
    }
  }

  /** Refuses to move an entry out of a folder that is held. */
  public void checkMove(EntryEntity entry, String newParentId) {
    if (!entry.parentId().equals(newParentId)) {
      Set<String> left = new HashSet<>(trees.idsFrom(entry.spaceId(), entry.parentId()));
      left.removeAll(trees.idsFrom(entry.spaceId(), newParentId));
      refuse(onAny(records.in(entry.spaceId()), left));
    }
  }

  /**
   * What keeps any of these own files, or any name in these folders.
   *
   * @param names all that the files have or had
   */
  public Optional<String> obstacle(
      Set<String> fileIds, Collection<String> names, Collection<String> wholeFolders) {
    List<Hold> holds = beforeALoss(null);
    boolean inFolder =
        folders(holds)
            .anyMatch(
                held ->
                    names.stream().anyMatch(name -> name.startsWith(held))
                        || wholeFolders.stream()
                            .anyMatch(
                                folder ->
                                    held.startsWith(folder + "/")
                                        || (folder + "/").startsWith(held)));
    return inFolder ? Optional.of(HELD) : onAny(holds, fileIds);
  }

  /** What keeps any of these entries of one space. It does not look below them. */
  public Optional<String> obstacle(String spaceId, List<EntryEntity> some) {
    return obstacle(beforeALoss(spaceId), some, Long.MAX_VALUE);
  }

  /** A gateway that was put back lacks the later holds until it hears from its authority. */
  private List<Hold> beforeALoss(@Nullable String spaceId) {
    if (!gateway.standing().isLeased()) {
      throw Refusal.unreachable(
          "The gateway has lost touch with its authority, and may not know every hold, so it"
              + " destroys nothing until that is back: try again later.");
    }
    return records.in(spaceId);
  }

  private Optional<String> obstacle(FileEntity file, long beforeVersion) {
    String spaceId = file.spaceId();
    return spaceId == null
        ? obstacle(Set.of(file.id()), List.of(file.name()), List.of())
        : obstacle(
            beforeALoss(spaceId),
            entries.find(spaceId, file.id()).stream().toList(),
            beforeVersion);
  }

  private Optional<String> obstacle(EntryEntity entry) {
    List<Hold> holds = beforeALoss(entry.spaceId());
    return obstacle(holds, List.of(entry), Long.MAX_VALUE)
        .or(
            () ->
                holds.isEmpty() || !entry.isFolder() ? Optional.empty() : below(holds, entry.id()));
  }

  private Optional<String> obstacle(List<Hold> holds, List<EntryEntity> some, long beforeVersion) {
    if (holds.isEmpty()) {
      return Optional.empty();
    }
    Set<String> ids = some.stream().map(EntryEntity::id).collect(Collectors.toSet());
    Set<String> withFolders = new HashSet<>(ids);
    for (EntryEntity entry : some) {
      if (!withFolders.contains(entry.parentId())) {
        withFolders.addAll(trees.idsFrom(entry.spaceId(), entry.parentId()));
      }
    }
    return onAny(holds, withFolders).or(() -> tooYoung(holds, ids, beforeVersion));
  }

  private Optional<String> below(List<Hold> holds, String folderId) {
    Deque<String> folders = new ArrayDeque<>(List.of(folderId));
    while (!folders.isEmpty()) {
      String folder = folders.remove();
      for (String after = ""; ; ) {
        SortedMap<String, Boolean> children =
            entries.unpurgedChildren(folder, after, CHILDREN_AT_A_TIME);
        Optional<String> found =
            onAny(holds, children.keySet())
                .or(() -> tooYoung(holds, children.keySet(), Long.MAX_VALUE));
        if (found.isPresent()) {
          return found;
        }
        children.entrySet().stream()
            .filter(Map.Entry::getValue)
            .forEach(child -> folders.add(child.getKey()));
        if (children.size() < CHILDREN_AT_A_TIME) {
          break;
        }
        after = children.lastKey();
      }
    }
    return Optional.empty();
  }

  /** A retention that was ended still keeps the versions that were stored by then. */
  private Optional<String> tooYoung(List<Hold> holds, Set<String> fileIds, long beforeVersion) {
    Instant now = clock.instant();
    return holds.stream()
        .filter(hold -> hold.seconds() > 0)
        .flatMap(
            least ->
                records
                    .lastWritten(
                        fileIds,
                        beforeVersion,
                        now.minusSeconds(least.seconds()),
                        requireNonNullElse(least.lifted(), now.plus(BIN_EXTENSION)))
                    .map(written -> written.plusSeconds(least.seconds()))
                    .stream())
        .max(Comparator.naturalOrder())
        .map(
            end ->
                "The space's retention keeps these versions until "
                    + end
                    + ": try again after that.");
  }

  private static Optional<String> onAny(List<Hold> holds, Set<String> ids) {
    return holds.stream()
        .filter(hold -> hold.seconds() == 0 && ids.contains(hold.targetId()))
        .findAny()
        .map(_ -> HELD);
  }

  private static Stream<String> folders(List<Hold> holds) {
    return holds.stream().map(Hold::folder).filter(folder -> !folder.isEmpty());
  }

  private Instant nextLook() {
    return clock.instant().truncatedTo(ChronoUnit.SECONDS).plus(BIN_EXTENSION);
  }

  private static void refuse(Optional<String> obstacle) {
    if (obstacle.isPresent()) {
      throw Refusal.notAllowed(obstacle.get());
    }
  }
}
