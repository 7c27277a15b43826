package org.roleseal.ejb.gateway.spaces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.gateway.EntryEntity;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.TreeEntity;

/**
 * A folder with all those above it. They are at most {@link Limits#SPACE_DEPTH}, which bounds the
 * work of every change.
 *
 * @param folders the nearest first; none for the top of the space
 */
record Ancestry(List<EntryEntity> folders) {
  /** Empty unless the id is the space's, or that of one of its folders. */
  static Optional<Ancestry> of(EntryRecords records, String spaceId, String folderId) {
    List<EntryEntity> folders = new ArrayList<>();
    for (String id = folderId; !id.equals(spaceId); id = folders.getLast().parentId()) {
      Optional<EntryEntity> folder = records.find(spaceId, id).filter(EntryEntity::isFolder);
      if (folder.isEmpty() || folders.size() == Limits.SPACE_DEPTH) {
        return Optional.empty();
      }
      folders.add(folder.get());
    }
    return Optional.of(new Ancestry(folders));
  }

  static Ancestry above(EntryRecords records, EntryEntity entry) {
    return of(records, entry.spaceId(), entry.parentId())
        .orElseThrow(
            () ->
                Refusal.damaged(
                    "The database has lost a folder of this space: tell its operator."));
  }

  boolean isPresent() {
    return folders.stream().allMatch(EntryEntity::isPresent);
  }

  boolean isPurged() {
    return folders.stream().anyMatch(EntryEntity::isPurged);
  }

  boolean includes(String id) {
    return folders.stream().anyMatch(folder -> folder.id().equals(id));
  }

  /** How many levels may lie below a child of this folder. It is -1 if there can be no child. */
  int levelsLeft() {
    return Limits.SPACE_DEPTH - folders.size() - 1;
  }

  int children(TreeEntity tree) {
    return folders.isEmpty() ? tree.topChildren() : folders.getFirst().children();
  }

  void admit(TreeEntity tree, EntryEntity child) {
    addChildren(tree, 1);
    addBytes(tree, child.heldBytes());
    int height = child.height();
    for (EntryEntity folder : folders) {
      height++;
      folder.height(Math.max(folder.height(), height));
    }
  }

  void release(TreeEntity tree, EntryEntity child) {
    addChildren(tree, -1);
    addBytes(tree, -child.heldBytes());
  }

  /** As {@link #release}, also in the bin. A removed folder's bytes count for none above it. */
  void releaseAnywhere(TreeEntity tree, EntryEntity child) {
    addChildren(tree, -1);
    for (EntryEntity folder : folders) {
      folder.addBytes(-child.heldBytes());
      if (!folder.isPresent()) {
        return;
      }
    }
    tree.addPresentBytes(-child.heldBytes());
  }

  /** For a folder outside the bin. */
  void addBytes(TreeEntity tree, long more) {
    folders.forEach(folder -> folder.addBytes(more));
    tree.addPresentBytes(more);
  }

  private void addChildren(TreeEntity tree, int more) {
    if (folders.isEmpty()) {
      tree.addTopChildren(more);
    } else {
      folders.getFirst().addChildren(more);
    }
  }
}
