package org.roleseal.client.writing;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SeenEntries;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Work;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.transfer.Journal;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Position;

/** Stores versions in one space. It is safe for many threads. */
public final class SpaceWriter {
  /**
   * An upload that a later run may have to repeat, without knowing how far this one came.
   *
   * @param jobId by which the later one frees what this one has left unfinished
   * @param beforeCommit is given the digest that the version's header will sign
   */
  public record Repeatable(String jobId, long size, Work<Bytes> beforeCommit) {}

  private final Session session;
  private final OpenSpace space;
  private final SealerCache sealers;

  /** Refuses a caller who does not edit. */
  public SpaceWriter(Session session, OpenSpace space) throws IOException {
    space.editorKey();
    this.session = session;
    this.space = space;
    sealers = sealersOf(session, space.known());
  }

  /** Sealers for a space's policy of today, without the partners that cannot be sealed to. */
  public static SealerCache sealersOf(Session session, KnownSpace space) {
    List<String> roles =
        space.space().policy(space.origin()).roles().entrySet().stream()
            .flatMap(named -> named.getValue().stream().map(role -> named.getKey() + "/" + role))
            .toList();
    return new SealerCache(
        session, new Access(roles, null), () -> new SpaceBoards(session).sealingKeys(space));
  }

  /** Stores a new file. It is a conflict if the name is taken by then. */
  public FileInfo create(Folder folder, Attributes attributes, SourceFile source, Meter meter)
      throws IOException {
    return store(folder, Position.newFile(space.id(), folder.id()), attributes, source, meter);
  }

  /**
   * Stores the version after the entry's. It is a conflict if the file has got another by then, or
   * was removed. The file keeps its name, and follows a rename.
   */
  public FileInfo replace(SpaceEntry entry, Attributes attributes, SourceFile source, Meter meter)
      throws IOException {
    return store(
        entry.parent(),
        entry.position().withNextVersion(),
        attributes.named(entry.name()),
        source,
        meter);
  }

  /** Stores a stream as the version that this revision has. */
  public FileInfo store(Folder folder, Position next, Attributes attributes, InputStream plaintext)
      throws IOException {
    var upload = new EntryUpload(space, sealers, folder, next, attributes);
    Meter meter = Meter.hashing(session, Progress.NONE);
    return held(
        upload, Sending.store(steps(upload), meter.watching(plaintext), null, meter), meter);
  }

  /** The same, for a caller who keeps the content until it is stored. Returns the new revision. */
  public SpaceEntry store(
      Folder folder, Position next, Attributes attributes, InputStream plaintext, Repeatable job)
      throws IOException {
    var upload = new EntryUpload(space, sealers, folder, next, attributes);
    upload.repeatAs(job);
    Meter meter = Meter.of(Progress.NONE);
    return upload.entry(
        held(upload, Sending.store(steps(upload), plaintext, job.size(), meter), meter));
  }

  /**
   * Seals a file as {@link #store(Folder, Position, Attributes, SourceFile, Meter)} would store it.
   * It is empty if the file is not small.
   */
  public Optional<SealedVersion> seal(
      Folder folder, Position next, Attributes attributes, SourceFile source, Meter meter)
      throws IOException {
    if (!SmallPayload.fits(source)) {
      return Optional.empty();
    }
    var upload = new EntryUpload(space, sealers, folder, next, attributes);
    SealedVersion.Draft draft = steps(upload).seal(next.id(), next.version(), null, source, meter);
    return Optional.of(
        new SealedVersion(
            draft.andThen(stored -> held(upload, stored, meter)),
            () -> store(folder, next, attributes, source, meter)));
  }

  /**
   * Whether the source has the content of the entry's latest version, by this device's memory or
   * else by opening that version. If it has, the version counts as fetched.
   */
  public boolean isSame(SpaceEntry entry, SourceFile source, Meter meter) throws IOException {
    if (!source.found().isRegularFile() || source.size() != entry.size()) {
      return false;
    }
    SeenEntries seen = space.signed().seen();
    Optional<Bytes> mark = seen.markOf(entry.id(), entry.version());
    return mark.isPresent()
        ? seen.mark(entry.id(), entry.version(), meter.hashOf(source)).equals(mark.get())
        : matchesStored(space.fileOf(entry), source, meter);
  }

  private boolean matchesStored(FileInfo stored, SourceFile source, Meter meter)
      throws IOException {
    try {
      return Failures.typed(
          () -> {
            try (OpenedVersion version = new VersionOpener(session).open(stored)) {
              boolean same = version.matches(source, meter);
              if (same) {
                space.hold(stored, meter.hashIfKept());
              }
              return same;
            }
          });
    } catch (RolesealException.NotAllowed
        | RolesealException.NotFound
        | RolesealException.Damaged e) {
      // A version that does not open is worth replacing.
      return false;
    }
  }

  /** As {@link #create} for a first revision, and as {@link #replace} for a later one. */
  public FileInfo store(
      Folder folder, Position next, Attributes attributes, SourceFile source, Meter meter)
      throws IOException {
    if (!Sending.isWorthResuming(source)) {
      var upload = new EntryUpload(space, sealers, folder, next, attributes);
      return held(upload, Sending.store(steps(upload), source, meter), meter);
    }
    String place =
        next.revision() == 1
            ? space.nameKey().tag(folder.id(), attributes.name()).hex()
            : next.id() + "/" + next.version();
    String from = source.path().toRealPath().toUri().toString();
    try (Journal journal =
        Journal.claim(
            session.folder(), "upload", space.id(), session.account().userId(), from, place)) {
      var upload = new EntryUpload(space, sealers, folder, resumed(next, journal), attributes);
      return held(
          upload, new ResumableUpload(session, steps(upload), source, meter, journal).run(), meter);
    }
  }

  /** A new file keeps the id that an earlier run picked, unless that run got to commit it. */
  private Position resumed(Position next, Journal journal) throws IOException {
    String id = next.revision() == 1 ? ResumableUpload.entryIdIn(journal).orElse(null) : null;
    return id == null || space.signed().withId(id).isPresent()
        ? next
        : new Position(space.id(), id, next.parentId(), false, false, 1, 1);
  }

  private UploadSteps steps(EntryUpload upload) {
    return new UploadSteps(session, upload, sealers);
  }

  private FileInfo held(EntryUpload upload, FileInfo stored, Meter meter) throws IOException {
    space.hold(stored, meter.hashIfKept());
    return stored.named(upload.path());
  }
}
