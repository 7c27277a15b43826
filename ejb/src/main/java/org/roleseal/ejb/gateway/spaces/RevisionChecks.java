package org.roleseal.ejb.gateway.spaces;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.gateway.CapsuleNames;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.ReaderEntity;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.gateway.TreeEntity;

/**
 * What a revision must pass to become its entry's latest. What a colleague may have caused
 * meanwhile is a conflict. No refusal can name the entry, so the device does that. Needs the
 * space's lock.
 */
@ApplicationScoped
public class RevisionChecks {
  @Inject private EntryRecords records;
  @Inject private FileRecords files;
  @Inject private CapsuleNames capsules;
  @Inject private ReaderRecords users;

  Surroundings around(String spaceId, List<Entry> revisions) {
    return new Surroundings(records, capsules, spaceId, revisions);
  }

  void checkFollows(Surroundings around, Entry revision, Instant now) {
    EntryEntity current = around.current(revision);
    Position next = revision.position();
    if (current == null) {
      checkFirst(around, next);
      return;
    }
    Ancestry above = Ancestry.above(records, current);
    if (current.isPurged() || above.isPurged()) {
      throw gone();
    } else if (next.revision() != current.revision() + 1) {
      throw changedMeanwhile(current);
    } else if (next.folder() != current.isFolder()) {
      throw Refusal.invalid("A file cannot become a folder, nor a folder a file.");
    } else if (!current.isPresent()) {
      checkRestores(current, next, now);
    } else if (!above.isPresent()) {
      throw folderInBin();
    } else if (next.removed() && !next.parentId().equals(current.parentId())) {
      throw Refusal.invalid("A removal leaves an entry in its folder: move it first.");
    }
  }

  void checkNextVersion(@Nullable EntryEntity current, Position next) {
    if (current == null) {
      if (next.version() != 1) {
        throw unknown();
      }
    } else if (current.isPurged()) {
      throw gone();
    } else if (!current.isPresent()) {
      throw changedMeanwhile(current);
    } else if (!current.isFolder() && next.version() != current.version() + 1) {
      FileEntity file = files.find(current.id()).orElseThrow(RevisionChecks::gone);
      throw Refusal.conflict(
          "%s wrote version %d of this file at %s: fetch that, and make your change on it."
              .formatted(nameOf(requireNonNull(file.writerId())), file.version(), file.written()));
    }
  }

  /**
   * Returns the folder that a revision outside the bin names, if the entry fits there.
   *
   * @param counted whether the entry's present folder counts it among its children
   */
  Ancestry target(
      TreeEntity tree, Surroundings around, EntryEntity entry, boolean counted, Entry next) {
    String parentId = next.position().parentId();
    Ancestry target =
        Ancestry.of(records, tree.spaceId(), parentId)
            .filter(found -> !found.isPurged())
            .orElseThrow(
                () -> Refusal.conflict("The folder for this is not in the space: list it again."));
    if (target.includes(entry.id())) {
      throw Refusal.invalid("A folder cannot be moved into itself: choose another place.");
    } else if (!target.isPresent()) {
      throw folderInBin();
    }
    checkNameFree(entry, around.holderOf(next.tag()).orElse(entry));
    if (!counted || !parentId.equals(entry.parentId())) {
      checkRoomIn(tree, target, entry);
    }
    return target;
  }

  static void checkRoomInSpace(TreeEntity tree) {
    if (tree.entries() >= Limits.SPACE_ENTRIES) {
      throw full(
          "A space holds at most %,d files and folders, with its bin: purge some, or use another"
              + " space.",
          Limits.SPACE_ENTRIES);
    }
  }

  private void checkRoomIn(TreeEntity tree, Ancestry target, EntryEntity entry) {
    if (target.children(tree) >= Limits.FOLDER_ENTRIES) {
      throw full(
          "A folder holds at most %,d files and folders: spread them over several.",
          Limits.FOLDER_ENTRIES);
    } else if (target.levelsLeft() < 0 || !fits(entry, target.levelsLeft())) {
      throw full(
          "A path in a space has at most %,d names: choose a folder nearer the top.",
          Limits.SPACE_DEPTH);
    }
  }

  /** A height is not lowered when something leaves, so one that seems too great is checked. */
  private boolean fits(EntryEntity entry, int levels) {
    if (entry.height() <= levels) {
      return true;
    }
    for (Optional<EntryEntity> high = records.childOfHeight(entry.id(), levels);
        high.isPresent();
        high = records.childOfHeight(entry.id(), levels)) {
      if (levels == 0 || !fits(high.get(), levels - 1)) {
        return false;
      }
    }
    entry.height(levels);
    return true;
  }

  private void checkNameFree(EntryEntity entry, EntryEntity holder) {
    if (!holder.id().equals(entry.id())) {
      throw Refusal.conflict(
          "That name is taken by a %s which %s changed at %s: choose another, or list the folder again."
              .formatted(kind(holder), nameOf(holder.changedBy()), holder.changed()));
    }
  }

  /** An id that a file once had would share that file's recalls and its audit trail. */
  private static void checkFirst(Surroundings around, Position first) {
    if (first.revision() != 1) {
      throw unknown();
    } else if (first.removed()) {
      throw Refusal.invalid("A new entry cannot be in the bin.");
    } else if (around.isTaken(first.id())) {
      throw idTaken();
    }
  }

  private void checkRestores(EntryEntity current, Position next, Instant now) {
    if (!current.isRestorable(now)) {
      throw gone();
    } else if (next.removed()) {
      throw changedMeanwhile(current);
    }
  }

  private Refusal changedMeanwhile(EntryEntity current) {
    return Refusal.conflict(
        "%s %s this %s at %s: list it again."
            .formatted(
                nameOf(current.changedBy()),
                current.isPresent() ? "changed" : "removed",
                kind(current),
                current.changed()));
  }

  private String nameOf(String userId) {
    return Names.quote(users.find(userId).map(ReaderEntity::name).orElse(userId));
  }

  private static String kind(EntryEntity entry) {
    return entry.isFolder() ? "folder" : "file";
  }

  static Refusal idTaken() {
    return Refusal.invalid("This id is taken: pick a new one at random.");
  }

  private static Refusal folderInBin() {
    return Refusal.conflict("A folder above this is in the bin: restore that first.");
  }

  private static Refusal gone() {
    return Refusal.conflict("This was purged, or moved out of the space: list its folder again.");
  }

  private static Refusal unknown() {
    return Refusal.conflict(
        "The space has no such entry, as happens after a restore from a backup: list it again.");
  }

  private static Refusal full(String sentence, int limit) {
    return Refusal.tooLarge(sentence.replace("%,d", String.format(Locale.ROOT, "%,d", limit)));
  }
}
