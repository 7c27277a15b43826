package org.roleseal.client.queue;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Position;

/** Works out the next request for the queue, and takes its outcome back in. */
final class Planner {
  private final Overlay view;
  private final OpenFiles files;
  private final Conflicts conflicts;

  Planner(Overlay view, OpenFiles files, Conflicts conflicts) {
    this.view = view;
    this.files = files;
    this.conflicts = conflicts;
  }

  /** Null if the turn only changed the queue. The index must be recent. */
  @Nullable Job plan(Schedule.Turn turn) throws IOException {
    Change change = turn.change();
    SpaceEntry entry = view.index.withId(change.id());
    if (entry != null
        && entry.version() > change.base()
        && !change.attempts().isEmpty()
        && view.isStored(change.id())) {
      return new Job.Recognise(change);
    } else if (entry != null && !change.lessWhatIsIn(entry).equals(change)) {
      put(change.lessWhatIsIn(entry));
      return null;
    } else if (turn.inACircle() && view.isStored(change.id())) {
      return outOfTheCircle(change, requireNonNull(entry));
    } else if (!conflicts.admit(change, entry)) {
      return null;
    }
    return entry == null ? creation(change) : revision(change, entry);
  }

  void revised(SpaceEntry entry) throws IOException {
    view.index.learn(entry);
    put(view.queue.queued(entry.id()).change.lessWhatIsIn(entry));
  }

  /** Takes in that this content is the version after the change's base. */
  void stored(Change sent, Content content) throws IOException {
    long version = sent.base() + 1;
    Change now = view.queue.queued(sent.id()).change.withAttempts(List.of());
    Change left = now.saved(content.equals(now.content()) ? null : now.content(), version);
    SpaceEntry entry = view.index.withId(sent.id());
    if (entry != null && entry.version() > version && left.content() == null) {
      left = left.stamped(null);
    }
    put(entry == null ? left.atStage(Change.Stage.STORED) : left.lessWhatIsIn(entry));
    files.stored(sent.id(), content, version);
  }

  /** Takes in that the version after the change's base is a colleague's. */
  void overtaken(Change sent) throws IOException {
    put(view.queue.queued(sent.id()).change.withAttempts(List.of()));
  }

  /** Returns once a later drive would know this upload for its own. */
  void attempting(Change sent, Bytes digest) throws IOException {
    var attempt = new Change.Attempt(digest, requireNonNull(sent.content()));
    view.queue.put(List.of(view.queue.queued(sent.id()).change.attempted(attempt)), true);
  }

  /** An entry whose name is wanted takes another for a moment. */
  private @Nullable Job outOfTheCircle(Change change, SpaceEntry entry) throws IOException {
    Change wanting = view.queue.placedAt(Place.of(entry));
    if (wanting == null || wanting.id().equals(change.id())) {
      conflicts.undoMove(change);
      return null;
    }
    String aside = NameNotes.add(entry.name(), "moving", Ids.random().substring(0, 8));
    Position at = entry.position();
    return new Job.Revise(change, at.under(at.parentId()), entry.attributes().named(aside));
  }

  private Job creation(Change change) throws IOException {
    put(change.atStage(Change.Stage.TRIED));
    Place place = change.place();
    boolean folder = change.folder();
    var first =
        new Position(view.topId, change.id(), place.folderId(), folder, false, 1, folder ? 0 : 1);
    Attributes attributes = requireNonNull(change.stamp()).named(place.name());
    return folder ? new Job.Revise(change, first, attributes) : upload(change, first, attributes);
  }

  /** A file that is both moved and saved is moved first. */
  private Job revision(Change change, SpaceEntry entry) throws IOException {
    Node node = view.of(entry);
    Attributes wanted = node.stamp().named(node.place().name());
    if (change.removed()) {
      return new Job.Revise(change, entry.position().inBin(), entry.attributes());
    } else if (change.content() != null && !change.moved()) {
      return upload(change, entry.position().withNextVersion(), wanted);
    }
    return new Job.Revise(
        change,
        entry.position().under(node.place().folderId()),
        change.content() == null ? wanted : entry.attributes().named(wanted.name()));
  }

  private Job upload(Change change, Position next, Attributes attributes) throws IOException {
    WriteBuffer buffer =
        change.content() instanceof Content.Buffered saved
            ? WriteBuffer.of(view.queue.folder(), saved)
            : null;
    return new Job.Upload(change, next, attributes, buffer);
  }

  private void put(Change change) throws IOException {
    view.queue.put(List.of(change), false);
  }
}
