package org.roleseal.client.drive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.queue.QueueFolder;
import org.roleseal.client.queue.Sender;
import org.roleseal.client.queue.Volume;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.Space;

/** The spaces that a drive has gone into, and the queues that earlier drives have left. */
final class Volumes implements Closeable {
  /** Each holds an index, so the idle ones beyond this are closed. */
  private static final int MOST_OPEN = 100;

  private final Session session;
  private final DriveLog log;

  /** By the space's id, and the one that was used last at the end. */
  private final LinkedHashMap<String, Volume> shown = new LinkedHashMap<>();

  /** Where several queues were left for one space, all but one are only sent. */
  private final List<Volume> unshown = new ArrayList<>();

  private boolean closed;

  Volumes(Session session, DriveLog log) {
    this.session = session;
    this.log = log;
  }

  synchronized void takeOverQueues() throws IOException {
    Optional<Board> board = session.boards().cached().forNames().map(Boards::home);
    for (QueueFolder left : QueueFolder.leftBehind(session)) {
      String id = left.spaceId();
      String name = board.flatMap(own -> own.space(id)).map(Space::name).orElse(id);
      var volume = new Volume(session, id, "/" + SpaceList.shown(name), left, log::tell);
      if (shown.putIfAbsent(session.account().organisationId() + id, volume) != null) {
        unshown.add(volume);
      }
    }
  }

  synchronized Volume of(SpaceList.Listed listed, boolean writable) throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    KnownSpace known = listed.known();
    Volume volume = shown.get(SpaceList.idOf(known));
    if (volume == null) {
      closeOneIfTooMany();
      volume = new Volume(session, known.id(), listed.path(), null, log::tell);
    }
    shown.putLast(SpaceList.idOf(known), volume);
    volume.know(known, listed.path(), writable);
    return volume;
  }

  synchronized Optional<Volume> ifOpen(SpaceList.Listed listed) {
    return Optional.ofNullable(shown.get(SpaceList.idOf(listed.known())));
  }

  synchronized List<Sender> senders() {
    return Stream.concat(shown.values().stream(), unshown.stream()).map(Volume::sender).toList();
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    unshown.addAll(shown.values());
    shown.clear();
    IOException failure = null;
    for (Volume volume : unshown) {
      try {
        volume.close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void closeOneIfTooMany() throws IOException {
    Optional<Volume> idle =
        shown.values().stream()
            .limit(Math.max(0, shown.size() + 1 - MOST_OPEN))
            .filter(Volume::isIdle)
            .findFirst();
    if (idle.isPresent()) {
      shown.values().remove(idle.get());
      idle.get().close();
    }
  }
}
