package org.roleseal.client.queue;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.entries.BadEntry;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Position;

/** A volume's space at the gateway, and what is said about it. It is safe for many threads. */
final class SpaceLink {
  final Session session;
  final Timing timing;
  final String id;
  private final Consumer<DriveNotice> log;
  private volatile String path;
  private @Nullable KnownSpace known;
  private @Nullable OpenSpace space;

  /**
   * @param path of the space on the drive
   */
  SpaceLink(Session session, String id, String path, Consumer<DriveNotice> log) {
    this.session = session;
    this.id = id;
    this.path = path;
    this.log = log;
    timing = new Timing(session.clock());
  }

  /** Takes what a later board says of it. */
  synchronized void know(KnownSpace latest, String itsPath) {
    space = latest.equals(known) ? space : null;
    known = latest;
    path = itsPath;
  }

  /** Asks for today's board. It is for a space of this organisation. */
  OpenSpace renewed() throws IOException {
    know(new SpaceBoards(session).withId(session.account().organisationId(), id), path);
    return space();
  }

  OpenSpace space() throws IOException {
    synchronized (this) {
      if (space == null && known != null) {
        space = new OpenSpace(session, known);
      }
      if (space != null) {
        return space;
      }
    }
    return renewed();
  }

  /** It goes by its id, so that no failure can show its name. */
  FileInfo fileOf(Content.Stored version) throws IOException {
    OpenSpace open = space();
    return open.fileOf(
        new SpaceEntry(
            open.root(),
            new Position(id, version.fileId(), id, false, false, 1, version.version()),
            new Attributes(version.fileId(), Instant.EPOCH, false),
            new SpaceEntry.Claims(version.size(), "", Instant.EPOCH, false, null, false)));
  }

  String referenceOf(String entryId) {
    return path + "/" + entryId;
  }

  DriveNotice notice(String sentence) {
    return new DriveNotice(path, path, sentence);
  }

  DriveNotice notice(String pathInSpace, String entryId, String sentence) {
    return new DriveNotice(path + pathInSpace, referenceOf(entryId), sentence);
  }

  void tell(DriveNotice notice) {
    log.accept(notice);
  }

  void tellSetAside(BadEntry bad) {
    KnownSpace latest;
    synchronized (this) {
      latest = requireNonNull(known);
    }
    tell(notice(bad.sentence(latest, bad.id().isEmpty() ? "An entry" : "The entry " + bad.id())));
  }
}
