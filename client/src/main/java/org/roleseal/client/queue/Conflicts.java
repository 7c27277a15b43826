package org.roleseal.client.queue;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Account;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.space.Position;

/**
 * Settles what a colleague's change has done to one in the queue, by changing the queue. No content
 * is ever given up: where two cannot both have a name, this drive's gets another.
 */
final class Conflicts {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH.mm.ss");

  private final SpaceLink link;
  private final Overlay view;
  private final OpenFiles files;

  Conflicts(SpaceLink link, Overlay view, OpenFiles files) {
    this.link = link;
    this.view = view;
    this.files = files;
  }

  /**
   * Returns whether the change can be sent as it is. If not, it has been replaced or dropped. Those
   * that it waits for have been stored.
   */
  boolean admit(Change change, @Nullable SpaceEntry entry) throws IOException {
    if (change.stage() != Change.Stage.STORED) {
      return change.removed() ? drop(change) : admitPlace(change);
    } else if (entry == null || !view.isStored(change.id())) {
      return wasRemoved(change, entry);
    } else if (change.removed()) {
      return admitRemoval(change, entry);
    } else if (change.content() != null && entry.version() != change.base()) {
      return wasSaved(view.of(entry));
    }
    return !change.moved() || admitPlace(change);
  }

  /** Queues content as a conflict copy of a file, and returns that copy. */
  Change keepBeside(String fileId, Place place, Content content, Stamp stamp) throws IOException {
    Change copy = Change.ofNew(false, beside(place), stamp).saved(content, 0);
    view.queue.edit(List.of(copy), true);
    tellOfCopy(copy, fileId);
    return copy;
  }

  /** For one of two folders that this drive and a colleague have moved into each other. */
  void undoMove(Change change) throws IOException {
    SpaceEntry entry = requireNonNull(view.index.withId(change.id()));
    Change left = change.restingAt(Place.of(entry));
    put(left);
    tell(left, "This stays where it was, as a colleague has moved its new folder into it.");
  }

  /** For a file whose content was to be copied from a version that is gone. */
  void lostItsSource(Change change) throws IOException {
    Change left = change.saved(null, change.base()).stamped(null);
    put(change.stage() == Change.Stage.STORED ? left : change.inBin(0));
    files.outdate(change.id());
    tell(change, "A colleague has removed the file that was renamed to this: look in the bin.");
  }

  private boolean wasSaved(Node node) throws IOException {
    Change copy = Change.ofNew(false, beside(node.place()), node.stamp()).saved(node.content(), 0);
    put(node.change().dropped(), copy);
    files.relink(node.id(), copy, 0);
    tellOfCopy(copy, node.id());
    return false;
  }

  private boolean wasRemoved(Change change, @Nullable SpaceEntry entry) throws IOException {
    Place place =
        change.moved() || entry == null || isErased(entry) ? change.place() : Place.of(entry);
    if (change.content() == null) {
      if (!change.removed()) {
        tell(change, "A colleague has removed this, so it was not changed: look in the bin.");
      }
      return drop(change);
    }
    boolean isFree = change.moved() || view.queue.placedAt(place) == null;
    Change again =
        Change.ofNew(false, isFree ? place : beside(place), requireNonNull(change.stamp()))
            .saved(change.content(), 0);
    put(change.dropped(), again);
    files.relink(change.id(), again, 0);
    tell(again, "A colleague removed this file while you changed it, so yours is stored anew.");
    return false;
  }

  private boolean admitRemoval(Change change, SpaceEntry entry) throws IOException {
    if (change.folder()
        ? view.index.children(change.id()).isEmpty() && view.queue.placedIn(change.id()).isEmpty()
        : entry.version() == change.base()) {
      return true;
    }
    tell(change, "This was not removed, as a colleague has changed it meanwhile.");
    return drop(change);
  }

  private boolean admitPlace(Change change) throws IOException {
    Place place = change.place();
    if (!view.isStored(place.folderId())) {
      put(change.movedTo(free(new Place(remade(place.folderId(), 0), place.name()))));
      tell(change, "A colleague has removed the folder of this, so that is made again.");
      return false;
    }
    SpaceEntry holder = view.index.child(place.folderId(), place.name());
    if (holder == null || holder.id().equals(change.id())) {
      return true;
    } else if (holder.isFolder() && change.folder() && change.stage() != Change.Stage.STORED) {
      return join(change, holder.id());
    }
    Change renamed = change.movedTo(beside(place));
    put(renamed);
    tellOfCopy(renamed, holder.id());
    return false;
  }

  /** Two people have made one folder. */
  private boolean join(Change folder, String theirId) throws IOException {
    for (Change inside : view.queue.placedIn(folder.id())) {
      put(inside.movedTo(free(new Place(theirId, inside.place().name()))));
    }
    return drop(folder);
  }

  /** The id of a folder that has the path of a removed one. It is made if need be. */
  private String remade(String folderId, int depth) throws IOException {
    SpaceEntry removed = view.index.withId(folderId);
    if (view.isStored(folderId)) {
      return folderId;
    } else if (removed == null || isErased(removed) || depth > Limits.SPACE_DEPTH) {
      return view.topId;
    }
    var place = new Place(remade(removed.position().parentId(), depth + 1), removed.name());
    Node there = view.at(place);
    if (there != null && there.isFolder()) {
      return there.id();
    }
    Change folder = Change.ofNew(true, free(place), Stamp.of(removed));
    put(folder);
    return folder.id();
  }

  /** A place that nothing else in the queue is to have. */
  private Place free(Place wanted) throws IOException {
    return view.queue.placedAt(wanted) == null ? wanted : beside(wanted);
  }

  private Place beside(Place taken) throws IOException {
    Account account = link.session.account();
    String time = TIME.format(link.timing.now().atZone(account.zone()));
    for (int number = 1; ; number++) {
      String name =
          NameNotes.add(
              taken.name(),
              "conflict copy",
              account.user(),
              number == 1 ? time : time + " " + number);
      var place = new Place(taken.folderId(), name);
      if (view.queue.placedAt(place) == null && view.index.child(place.folderId(), name) == null) {
        return place;
      }
    }
  }

  private static boolean isErased(SpaceEntry entry) {
    return entry.position().revision() == Position.ERASED;
  }

  private boolean drop(Change change) throws IOException {
    put(change.dropped());
    return false;
  }

  private void put(Change... changes) throws IOException {
    view.queue.put(List.of(changes), false);
  }

  private void tellOfCopy(Change copy, String otherId) throws IOException {
    tell(
        copy,
        "A colleague was quicker with %s, so yours is kept as a conflict copy: compare the two."
            .formatted(link.referenceOf(otherId)));
  }

  private void tell(Change change, String sentence) throws IOException {
    link.tell(link.notice(view.pathOf(change.place()), change.id(), sentence));
  }
}
