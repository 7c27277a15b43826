package org.roleseal.client.drive;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileStore;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.Usage;
import org.roleseal.client.DriveAttributes;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.io.Step;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.queue.Errors;
import org.roleseal.client.queue.QueueFolder;
import org.roleseal.client.queue.Sender;
import org.roleseal.client.queue.Timing;
import org.roleseal.client.queue.Volume;
import org.roleseal.client.session.Session;

/** The operations of one open drive. Each finds the area that its path lies in. */
public final class Mount implements Closeable {
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration HURRIED_TICK = Duration.ofMillis(10);

  /** A path, by its area and its names there. */
  private record Spot(Area area, List<String> names) {}

  @FunctionalInterface
  private interface Operation<T> {
    T at(Area area, List<String> names) throws IOException;
  }

  @FunctionalInterface
  private interface Edit {
    void in(Volume volume, List<String> names) throws IOException;
  }

  final DriveLog log;
  private final Surroundings around;
  private final SpaceList spaces;
  private final Volumes volumes;
  private final Area top;
  private final Area ownFiles;
  private final Path queues;
  private volatile boolean closed;

  /** Asks no server. */
  public Mount(Session session, boolean readOnly, Duration keyLife, Consumer<DriveNotice> listener)
      throws IOException {
    var timing = new Timing(session.clock());
    log = new DriveLog(timing, listener);
    var readers = new Readers(new FileKeys(session, keyLife));
    around = new Surroundings(session, timing, readOnly, timing.now(), readers, log);
    spaces = new SpaceList(around);
    top = new TopArea(around, spaces);
    ownFiles = new OwnFilesArea(around);
    queues = QueueFolder.queuesOf(session);
    volumes = new Volumes(session, log);
    if (!readOnly) {
      volumes.takeOverQueues();
    }
    Thread.ofPlatform().daemon().name("roleseal-drive").start(this::tick);
  }

  public DriveAttributes attributes(DrivePath path) throws IOException {
    return at(path, Area::attributes);
  }

  public List<String> list(DrivePath path) throws IOException {
    return at(path, Area::list);
  }

  public FileChannel open(DrivePath path, OpenMode mode) throws IOException {
    return at(
        path,
        (area, names) -> {
          if (mode.writes()) {
            toChange(area);
          }
          Handle handle = area.open(names, mode);
          var subject = new Subject(path.toString(), () -> area.referenceOf(names));
          return new DriveChannel(this, path, subject, mode, handle);
        });
  }

  public void createFolder(DrivePath path) throws IOException {
    at(
        path,
        (area, names) -> {
          if (names.isEmpty() || (!isWritable(area) && exists(area, names))) {
            throw Errors.exists();
          }
          toChange(area).createFolder(names);
          return area;
        });
  }

  public void delete(DrivePath path) throws IOException {
    edit(path, Volume::remove);
  }

  public void checkWritable(DrivePath path) throws IOException {
    edit(path, (_, _) -> {});
  }

  /** A space's own time and flag cannot be set, which copying programs try and need not hear. */
  public void touch(DrivePath path, @Nullable Instant modified, @Nullable Boolean executable)
      throws IOException {
    at(
        path,
        (area, names) -> {
          Volume volume = toChange(area);
          if (!names.isEmpty()) {
            volume.touch(names, modified, executable);
          }
          return area;
        });
  }

  /** Returns false, and does nothing, unless both lie in one space or neither in any. */
  public boolean move(DrivePath from, DrivePath to, boolean replace) throws IOException {
    Spot target = at(to, Spot::new);
    if (!at(from, (area, _) -> keyOf(area)).equals(keyOf(target.area()))) {
      return false;
    }
    edit(from, (volume, names) -> volume.move(names, below(target.names()), replace));
    return true;
  }

  public FileStore topStore() {
    return new DriveStore("/", around.readOnly(), () -> new Usage(0, 0, 0, null), queues);
  }

  public FileStore store(DrivePath path) throws IOException {
    attributes(path);
    Area found = at(path, (area, _) -> area);
    if (!(found instanceof SpaceArea space) || !space.listed().known().atHome()) {
      return topStore();
    }
    var subject = new Subject(path.toString(), () -> space.listed().path());
    Step<Usage> usage = () -> log.run(subject, () -> space.today().volume().usage());
    return new DriveStore(space.listed().path(), !space.isWritable(), usage, queues);
  }

  public List<DriveNotice> unstored() {
    return volumes.senders().stream().flatMap(sender -> sender.unstored().stream()).toList();
  }

  public List<DriveNotice> awaitStored(Duration limit) throws IOException {
    if (!limit.isPositive()) {
      return unstored();
    }
    long start = System.nanoTime();
    List<Sender> senders = volumes.senders();
    senders.forEach(sender -> sender.hurry(true));
    try {
      while (nudge(senders) && limit.compareTo(Duration.ofNanos(System.nanoTime() - start)) > 0) {
        Waiting.pause(HURRIED_TICK);
      }
    } finally {
      senders.forEach(sender -> sender.hurry(false));
    }
    return unstored();
  }

  @Override
  public void close() throws IOException {
    closed = true;
    try (volumes) {
      around.readers().sweep(true);
    }
  }

  boolean isClosed() {
    return closed;
  }

  private void tick() {
    while (!closed) {
      try {
        nudge(volumes.senders());
        around.readers().sweep(false);
        Waiting.pause(TICK);
      } catch (InterruptedIOException e) {
        return;
      } catch (IOException e) {
        // A reader's connection failed to close, and it has been dropped all the same.
      }
    }
  }

  /** Returns whether any of them is at work. */
  private static boolean nudge(List<Sender> senders) {
    boolean isBusy = false;
    for (Sender sender : senders) {
      isBusy |= sender.nudge();
    }
    return isBusy;
  }

  private void edit(DrivePath path, Edit edit) throws IOException {
    at(
        path,
        (area, names) -> {
          edit.in(toChange(area), below(names));
          return area;
        });
  }

  private Volume toChange(Area area) throws IOException {
    if (around.readOnly()) {
      throw Surroundings.readOnly("This drive is read-only: open it for writing to change files.");
    }
    return area.toChange();
  }

  private <T> T at(DrivePath path, Operation<T> operation) throws IOException {
    Spot spot = log.run(new Subject(path.toString(), () -> "/"), () -> find(path.names()));
    return log.run(
        new Subject(path.toString(), () -> spot.area().referenceOf(spot.names())),
        () -> operation.at(spot.area(), spot.names()));
  }

  private Spot find(List<String> names) throws IOException {
    String first = names.isEmpty() ? "" : names.getFirst();
    int depth = first.equalsIgnoreCase(SpaceList.PARTNERS) ? 3 : 1;
    if (first.equalsIgnoreCase(SpaceList.OWN_FILES)) {
      return new Spot(ownFiles, names.subList(1, names.size()));
    }
    Optional<SpaceList.Listed> space =
        names.size() < depth ? Optional.empty() : spaces.at(names.subList(0, depth));
    if (space.isPresent()) {
      var area = new SpaceArea(around, spaces, volumes, space.get());
      return new Spot(area, names.subList(depth, names.size()));
    } else if (names.size() > depth) {
      throw Errors.missing();
    }
    return new Spot(top, names);
  }

  private static List<String> below(List<String> names) throws IOException {
    if (names.isEmpty()) {
      throw Surroundings.readOnly("A drive cannot rename or remove a space: use 'spaces'.");
    }
    return names;
  }

  private static String keyOf(Area area) {
    return area instanceof SpaceArea space ? SpaceList.idOf(space.listed().known()) : "";
  }

  private static boolean isWritable(Area area) {
    return area instanceof SpaceArea space && space.isWritable();
  }

  private static boolean exists(Area area, List<String> names) throws IOException {
    try {
      area.attributes(names);
      return true;
    } catch (NoSuchFileException e) {
      return false;
    }
  }
}
