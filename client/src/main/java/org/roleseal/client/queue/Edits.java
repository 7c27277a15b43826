package org.roleseal.client.queue;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.spaces.SpaceEntry;

/**
 * Turns what a program does to files into changes in the queue.
 *
 * <p>Programs save by putting another file under the old name. Here the name keeps its entry, which
 * gets the other's content as its next version, and what is open follows its content.
 */
final class Edits {
  private final Overlay view;
  private final OpenFiles files;
  private final Conflicts conflicts;

  Edits(Overlay view, OpenFiles files, Conflicts conflicts) {
    this.view = view;
    this.files = files;
    this.conflicts = conflicts;
  }

  /** A file begins as a draft. */
  Node create(boolean folder, Place place, Stamp stamp) throws IOException {
    Change change = Change.ofNew(folder, place, stamp);
    view.queue.edit(List.of(change), folder);
    return new Node(change, null);
  }

  void remove(Node node) throws IOException {
    checkEmpty(node);
    view.queue.edit(List.of(node.removal()), true);
    files.unlink(node.id());
  }

  void stamp(Node node, Stamp stamp) throws IOException {
    view.queue.edit(List.of(node.change().stamped(stamp)), false);
  }

  /**
   * @param target what is in that place, unless it is the source itself
   */
  void move(Node source, Place to, @Nullable Node target) throws IOException {
    files.of(source);
    if (target != null) {
      if (source.isFolder() != target.isFolder()) {
        throw source.isFolder() ? Errors.notAFolder() : Errors.isAFolder();
      } else if (!target.isFolder() && target.change().stage() != Change.Stage.NEW) {
        replace(target, source);
        return;
      }
      checkEmpty(target);
    }
    boolean isDisposable =
        source.change().stage() != Change.Stage.STORED
            || TemporaryNames.isAside(source.place().name());
    List<Change> also = target == null ? List.of() : List.of(target.removal());
    arrive(source.with(source.change().movedTo(to)), isDisposable, also);
    if (target != null) {
      files.unlink(target.id());
    }
  }

  void save(OpenFile file, Content content) throws IOException {
    OpenFiles.Link link = file.link;
    if (link.id != null) {
      Node node = view.withId(link.id);
      node = node != null ? node : new Node(Change.none(link.id, false, link.place), null);
      link.place = node.place();
      Change saved = node.change().saved(content, link.base).stamped(link.stamp());
      arrive(node.with(saved), saved.stage() != Change.Stage.STORED, List.of());
    } else if (link.outdated) {
      files.link(file, conflicts.keepBeside(link.seen.id(), link.place, content, link.stamp()), 0);
    }
    link.dirty = false;
    link.endEmptying();
  }

  /** As {@link #save} for an {@link Emptying}. The file still counts as being written. */
  void saveUntilWritten(OpenFile file, Content empty) throws IOException {
    OpenFiles.Link link = file.link;
    Node node = link.id == null ? null : view.withId(link.id);
    if (node == null || !Emptying.canGoBackTo(node.change())) {
      save(file, empty);
      return;
    }
    if (link.emptying == null) {
      link.emptying = new Emptying(view.queue, node.change(), empty);
    }
    view.queue.edit(List.of(node.change().saved(empty, link.base).stamped(link.stamp())), true);
  }

  /** Notes that a file's last writer has gone, and drops a draft that it has not saved. */
  void written(String id, Instant now) throws IOException {
    Change change = view.queue.get(id);
    if (change != null && change.isDraft()) {
      view.queue.put(List.of(change.dropped()), false);
    } else if (change != null) {
      view.queue.queued(id).last = now;
    }
  }

  /** Whether an entry has only made way for its next version, by how it is to leave its name. */
  static boolean makesWay(Change change) {
    return !change.folder()
        && (change.removed() || (change.moved() && TemporaryNames.isAside(change.place().name())));
  }

  /** Queues a node's change, unless it is the next version of a file that has just made way. */
  private void arrive(Node node, boolean isDisposable, List<Change> also) throws IOException {
    Place place = node.place();
    SpaceEntry former = view.index.child(place.folderId(), place.name());
    Node old = former == null || former.id().equals(node.id()) ? null : view.of(former);
    List<Change> batch = new ArrayList<>(also);
    if (!isDisposable || node.content() == null || old == null || !canGoOn(old.change())) {
      batch.add(node.change());
      view.queue.edit(batch, true);
      return;
    }
    files.of(old);
    long base = files.baseOfNewContent(old);
    Change next = old.change().movedTo(place).saved(node.content(), base).stamped(node.stamp());
    batch.addAll(List.of(next, node.removal()));
    if (!old.change().removed()) {
      // The program may keep the old content as a backup, which is then a new file.
      batch.add(Change.ofNew(false, old.place(), old.stamp()).saved(old.content(), 0));
    }
    view.queue.edit(batch, true);
    files.relink(old.id(), batch.getLast(), 0);
    files.relink(node.id(), next, base);
  }

  /** A removal that is on its way cannot be taken back. */
  private boolean canGoOn(Change old) {
    return makesWay(old) && !(old.removed() && view.queue.queued(old.id()).sending);
  }

  /** A draft brings its content when it is saved. */
  private void replace(Node target, Node source) throws IOException {
    long base = files.baseOfNewContent(target);
    Change next =
        source.content() == null
            ? target.change()
            : target.change().saved(source.content(), base).stamped(source.stamp());
    view.queue.edit(List.of(next, source.removal()), true);
    files.unlink(target.id());
    files.relink(source.id(), next, base);
  }

  private void checkEmpty(Node node) throws IOException {
    if (node.isFolder() && !view.namesIn(node.id()).isEmpty()) {
      throw new DirectoryNotEmptyException("");
    }
  }
}
