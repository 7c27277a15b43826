package org.roleseal.client.queue;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.crypto.hierarchy.Limits;

/** Says which change goes next: the oldest that is due, or one that it has to wait for. */
final class Schedule {
  /** An ordinary file that is written without a pause is sent this often. */
  private static final Duration LONGEST_DELAY = Duration.ofSeconds(30);

  /**
   * A change whose turn it is.
   *
   * @param inACircle whether it waits for changes that wait for it, as when two names are swapped
   */
  record Turn(Change change, boolean inACircle) {}

  private final Timing timing;
  private final Overlay view;
  private final OpenFiles files;

  /** How many callers wait for the whole queue. */
  int hurries;

  final List<Job> running = new ArrayList<>();

  Schedule(Timing timing, Overlay view, OpenFiles files) {
    this.timing = timing;
    this.view = view;
    this.files = files;
  }

  @Nullable Turn next() throws IOException {
    for (Queued one : view.queue.all()) {
      Turn turn = isFree(one) && isDue(one) ? firstFor(one.change) : null;
      if (turn != null) {
        return turn;
      }
    }
    return null;
  }

  /** The change of the entry that has this one's new name, and is to give it up. */
  @Nullable Change holderOf(Change change) throws IOException {
    Place place = change.place();
    SpaceEntry holder = change.moved() ? view.index.child(place.folderId(), place.name()) : null;
    return holder == null || holder.id().equals(change.id()) || !view.isLeaving(holder)
        ? null
        : view.queue.get(holder.id());
  }

  private boolean isFree(Queued one) {
    return !one.sending
        && !one.change.isDraft()
        && running.stream().noneMatch(job -> holdsBack(job, one.change))
        && (one.setback == null || one.setback.isOver(timing, hurries > 0));
  }

  /**
   * Large files go one at a time. A folder that is removed would take with it what has arrived and
   * is to move on.
   */
  private static boolean holdsBack(Job job, Change change) {
    return (job.change().isLarge() && change.isLarge())
        || (change.removed() && job.goesInto(change.id()));
  }

  private boolean isDue(Queued one) throws IOException {
    if (hurries > 0) {
      return true;
    }
    Change change = one.change;
    boolean isBusy = files.isBusy(one);
    boolean isOverdue =
        one.kind == TemporaryNames.Kind.ORDINARY
            && timing.hasPassed(LONGEST_DELAY, one.first)
            && (change.content() == null || change.size() > 0);
    return (isOverdue || (!isBusy && timing.hasPassed(one.kind.delay(), one.last)))
        && !awaitsItsNextVersion(change);
  }

  private boolean awaitsItsNextVersion(Change change) throws IOException {
    SpaceEntry entry = Edits.makesWay(change) ? view.index.withId(change.id()) : null;
    Change successor = entry == null ? null : view.queue.placedAt(Place.of(entry));
    return successor != null && successor.isDraft();
  }

  /** Follows what each change waits for. It is null if that ends at one which cannot go now. */
  private @Nullable Turn firstFor(Change wanted) throws IOException {
    Set<Change> chain = new LinkedHashSet<>(List.of(wanted));
    for (Change change = wanted; ; ) {
      Change awaited = awaitedBy(change);
      if (awaited == null) {
        return new Turn(change, false);
      } else if (!isFree(view.queue.queued(awaited.id()))) {
        return null;
      } else if (!chain.add(awaited)) {
        return new Turn(
            toGiveWay(chain.stream().dropWhile(one -> !one.equals(awaited)).toList()), true);
      }
      change = awaited;
    }
  }

  /** The holder of a name if there is one, and otherwise a folder that is moved. */
  private Change toGiveWay(List<Change> circle) throws IOException {
    for (Change one : circle) {
      Change holder = holderOf(one);
      if (holder != null && circle.contains(holder)) {
        return holder;
      }
    }
    return circle.stream()
        .filter(one -> one.stage() == Change.Stage.STORED)
        .findFirst()
        .orElseThrow();
  }

  private @Nullable Change awaitedBy(Change change) throws IOException {
    if (change.removed()) {
      return change.folder() ? leavingChildOf(change) : view.queue.copying(change.id());
    }
    Change above = change.moved() ? movedFolderAbove(change) : null;
    return above != null ? above : holderOf(change);
  }

  private @Nullable Change leavingChildOf(Change folder) throws IOException {
    return view.index.children(folder.id()).stream()
        .filter(view::isLeaving)
        .findFirst()
        .map(child -> view.queue.get(child.id()))
        .orElse(null);
  }

  /** A folder waits for all above it, or the gateway could find that it moves into itself. */
  private @Nullable Change movedFolderAbove(Change change) throws IOException {
    String id = change.place().folderId();
    for (int depth = 0; depth < Limits.SPACE_DEPTH; depth++) {
      Change above = view.queue.get(id);
      if (above != null && above.moved()) {
        return above;
      }
      SpaceEntry entry = change.folder() ? view.index.withId(id) : null;
      if (entry == null) {
        break;
      }
      id = entry.position().parentId();
    }
    return null;
  }
}
