package org.roleseal.client.queue;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.Usage;
import org.roleseal.client.DriveException;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.LiveIndex;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.EntryNames;

/**
 * One space on a drive, by the names of a path below it. Whoever changes it has checked that the
 * user edits. It is safe for many threads.
 */
public final class Volume implements Closeable {
  private final SpaceLink link;
  private final Overlay view;
  private final OpenFiles files = new OpenFiles();
  private final Edits edits;
  private final Quota quota;
  private final FileUses uses;
  private final Sender sender;
  private final Fresh<OpenSpace> admission;
  private volatile boolean mayEdit;
  private volatile boolean prepared;

  /**
   * @param path of the space on the drive
   * @param leftBehind an earlier drive's queue for this space
   */
  public Volume(
      Session session,
      String spaceId,
      String path,
      @Nullable QueueFolder leftBehind,
      Consumer<DriveNotice> log) {
    var space = new SpaceLink(session, spaceId, path, log);
    link = space;
    view =
        new Overlay(
            spaceId, new LiveIndex(space::tellSetAside), new ChangeQueue(link.timing, leftBehind));
    var conflicts = new Conflicts(link, view, files);
    edits = new Edits(view, files, conflicts);
    quota = new Quota(link, view);
    uses = new FileUses(link.timing, view, files, edits, quota);
    sender = new Sender(link, view, files, conflicts, quota);
    admission = new Fresh<>(link.timing, this::follow, cause -> space.tell(space.notice(cause)));
  }

  /** Takes what the latest list of spaces says of this one. */
  public void know(KnownSpace known, String path, boolean writable) {
    link.know(known, path);
    mayEdit = writable;
  }

  /** Takes in colleagues' changes, and refuses a user whom the gateway has refused. */
  public void admit() throws IOException {
    admission.get();
  }

  /** As {@link #admit()}, by an answer of now. */
  public void admitAnew() throws IOException {
    admission.expire();
    admit();
  }

  public Stat stat(List<String> names) throws IOException {
    admit();
    synchronized (view) {
      return uses.statOf(view.require(names));
    }
  }

  public List<String> list(List<String> names) throws IOException {
    admit();
    synchronized (view) {
      return view.namesIn(view.folders(names).getLast());
    }
  }

  /** The caller releases the file. */
  public OpenFile open(List<String> names, boolean writer) throws IOException {
    admit(writer);
    synchronized (view) {
      return uses.use(view.require(names), writer);
    }
  }

  /** As {@link #open} for a writer, and makes the file if it is not there. */
  public OpenFile create(List<String> names, boolean mustBeNew, boolean executable)
      throws IOException {
    admit(true);
    synchronized (view) {
      Place place = newPlace(names);
      Node there = view.at(place);
      if (there != null && mustBeNew) {
        throw Errors.exists();
      }
      var stamp = new Stamp(link.timing.now(), executable);
      return uses.use(there != null ? there : edits.create(false, place, stamp), true);
    }
  }

  public void createFolder(List<String> names) throws IOException {
    admit(true);
    synchronized (view) {
      Place place = newPlace(names);
      if (view.at(place) != null) {
        throw Errors.exists();
      }
      edits.create(true, place, new Stamp(link.timing.now(), false));
    }
  }

  public void remove(List<String> names) throws IOException {
    admit(true);
    synchronized (view) {
      edits.remove(view.require(names));
    }
  }

  public void move(List<String> from, List<String> to, boolean replace) throws IOException {
    admit(true);
    synchronized (view) {
      Node source = view.require(from);
      Place place = newPlace(to);
      Node there = view.at(place);
      Node target = there == null || there.id().equals(source.id()) ? null : there;
      if (view.folders(to.subList(0, to.size() - 1)).contains(source.id())) {
        throw Errors.of(DriveException.Kind.INTO_ITSELF, "A folder cannot be moved into itself.");
      } else if (target != null && !replace) {
        throw Errors.exists();
      } else if (!place.equals(source.place())) {
        edits.move(source, place, target);
      }
    }
  }

  /** What is null stays, and so does a folder's flag. */
  public void touch(List<String> names, @Nullable Instant modified, @Nullable Boolean executable)
      throws IOException {
    admit(true);
    synchronized (view) {
      Node node = view.require(names);
      Stat before = uses.statOf(node);
      var stamp =
          new Stamp(
              requireNonNullElse(modified, before.modified()),
              !node.isFolder() && requireNonNullElse(executable, before.executable()));
      OpenFile file = files.of(node);
      if (!stamp.equals(node.stamp()) && (file == null || !file.link.dirty)) {
        edits.stamp(node, stamp);
      }
      if (file != null) {
        file.link.stamp(stamp);
      }
    }
  }

  /** What stands for a path in a log. It asks no server. */
  public Optional<String> referenceOf(List<String> names) {
    synchronized (view) {
      try {
        return prepared
            ? Optional.of(link.referenceOf(view.require(names).id()))
            : Optional.empty();
      } catch (IOException | InvalidInputException e) {
        return Optional.empty();
      }
    }
  }

  /** A version as the rest of the client knows files. */
  public FileInfo fileOf(Content.Stored version) throws IOException {
    return link.fileOf(version);
  }

  /** Notes that a program has seen this version, so that its next save may replace it. */
  public void noteRead(Content.Stored version) {
    synchronized (view) {
      files.had(version.fileId(), version.version());
    }
  }

  /** The queue counts as uploading. */
  public Usage usage() throws IOException {
    return quota.usage();
  }

  public Sender sender() {
    return sender;
  }

  /** Whether nothing would be missed if it were closed. */
  public boolean isIdle() {
    synchronized (view) {
      return files.isEmpty() && view.queue.all().isEmpty() && !view.queue.awaitsItsKey();
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (view) {
      try (LiveIndex _ = view.index) {
        view.queue.close();
      }
    }
  }

  private void admit(boolean toChange) throws IOException {
    admit();
    if (toChange) {
      view.openQueue(link);
    }
  }

  private OpenSpace follow() throws IOException {
    OpenSpace space = link.space();
    view.index.follow(space);
    if (!prepared) {
      prepare(space);
      prepared = true;
    }
    return space;
  }

  /** Shows what an earlier drive left, and gets now what saving needs during an outage. */
  private void prepare(OpenSpace space) throws IOException {
    try {
      if (view.queue.awaitsItsKey()) {
        view.openQueue(link);
      }
      if (mayEdit) {
        space.editorKey();
        quota.usage();
      }
    } catch (RolesealException.NotAllowed | RolesealException.Damaged e) {
      // Reading needs neither, and a change reports it.
    }
  }

  private Place newPlace(List<String> names) throws IOException {
    Place place = view.placeOf(names);
    if (names.size() > Limits.SPACE_DEPTH || Bytes.utf8(Names.nfc(place.name())).length() > 1024) {
      throw Errors.of(
          DriveException.Kind.NAME_TOO_LONG,
          "A name has at most 1,024 bytes, and a path in a space %d names: shorten it."
              .formatted(Limits.SPACE_DEPTH));
    }
    try {
      return new Place(place.folderId(), EntryNames.check(place.name()));
    } catch (InvalidInputException e) {
      throw Errors.of(DriveException.Kind.BAD_NAME, "A name cannot have a control character.");
    }
  }
}
