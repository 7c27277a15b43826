package org.roleseal.client.writing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.api.wire.spaces.Move;
import org.roleseal.client.Access;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.lookup.LastSeen;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpaceFiles;
import org.roleseal.client.spaces.Tree;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.Authorship;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.Slot;

/**
 * Moves a file into a space, out of one, or from one to another. Each version gets a header for its
 * new place, and no content is sent. The gateway takes all of them or none, and recalls the old. It
 * is safe for many threads.
 */
public final class FileMover {
  /** Makes a version's header for its new place. */
  @FunctionalInterface
  private interface HeaderMaker {
    Header make(Sealer sealer, OpenedVersion old) throws IOException;
  }

  private final Session session;
  private final Map<Object, SealerCache> sealers = new ConcurrentHashMap<>();

  public FileMover(Session session) {
    this.session = session;
  }

  /** For a file of the caller's, and a space that they edit. */
  public FileInfo intoSpace(FileInfo own, OpenSpace to, Folder folder, String name)
      throws IOException {
    checkMayEnter(own);
    LastSeen before = new LastSeenStore(session).of(own).read();
    List<FileInfo> versions = new Lookup(session).versions(own);
    FileInfo latest = versions.getLast();
    before.checkLatest(own.name(), own.id(), latest.version());
    FileInfo moved =
        arrive(versions, null, to, folder, new Attributes(name, latest.written(), false));
    to.hold(moved, Optional.empty());
    return moved;
  }

  /** Refuses an own file that the space's readers would get though it was to end. */
  public void checkMayEnter(FileInfo own) throws RolesealException {
    if (!new Lookup(session).isOwn(own)) {
      throw new RolesealException.NotAllowed(
          "%s belongs to %s at %s: ask them to move it."
              .formatted(
                  Names.quote(own.name()), Names.quote(own.owner()), Names.quote(own.origin())));
    } else if (own.recalled()) {
      throw new RolesealException.Invalid(
          Names.quote(own.name())
              + " is recalled, and would stay so in a space: share it again first.");
    } else if (own.expires() != null) {
      throw hasExpiry(own);
    }
  }

  /** For a manager of the space that it leaves, who edits the other. */
  public FileInfo between(
      OpenSpace from, SpaceEntry entry, OpenSpace to, Folder folder, String name)
      throws IOException {
    Entry removal = removalOf(from, entry);
    List<FileInfo> versions = new SpaceFiles(session).versions(from, entry);
    boolean held = from.signed().seen().held(entry.id()).version() == entry.version();
    FileInfo moved = arrive(versions, removal, to, folder, entry.attributes().named(name));
    from.signed().seen().advance(List.of(removal));
    if (held) {
      to.hold(moved, Optional.empty());
    }
    return moved;
  }

  /** For a manager of the space, whose own file it becomes. */
  public FileInfo outOfSpace(OpenSpace from, SpaceEntry entry, String newName, Access access)
      throws IOException {
    String name = Names.checkFileName(newName);
    String id = Ids.random();
    Entry removal = removalOf(from, entry);
    LastSeenStore.Slot seen = new LastSeenStore(session).own(name);
    Instant dated = seen.read().dateFor(id, session.clock());
    HeaderMaker maker =
        (sealer, old) -> {
          var identity =
              new FileIdentity(session.account().userId(), name, id, old.file().version());
          return sealer.header(
              old.key(), Binding.of(old.key(), identity, old.signedDigest()), dated);
        };

    FileInfo moved =
        commit(
            new SpaceFiles(session).versions(from, entry),
            sealers.computeIfAbsent(access, _ -> new SealerCache(session, access)),
            maker,
            new Rewrite(name, new Move(id, null, removal.encode())));
    from.signed().seen().advance(List.of(removal));
    seen.change(last -> last.with(id, entry.version(), dated));
    return GatewayChecks.FILES.confirming(moved, id, name, entry.version());
  }

  private FileInfo arrive(
      List<FileInfo> versions,
      @Nullable Entry removal,
      OpenSpace to,
      Folder folder,
      Attributes attributes)
      throws IOException {
    String id = Ids.random();
    long latest = versions.getLast().version();
    Entry entry =
        to.sign(new Position(to.id(), id, folder.id(), false, false, 1, latest), attributes);
    String path = folder.pathOf(attributes.name());
    if (to.tree().child(folder, attributes.name()).isPresent()) {
      throw new RolesealException.Conflict(
          Names.quote(path) + " exists already: choose another name, or remove it first.");
    }

    var move = new Move(id, entry.encode(), removal == null ? null : removal.encode());
    FileInfo moved =
        commit(
            versions,
            sealers.computeIfAbsent(to.id(), _ -> SpaceWriter.sealersOf(session, to.known())),
            (sealer, old) -> headerIn(to, id, sealer, old),
            new Rewrite(null, move));
    to.signed().seen().advance(List.of(entry));
    return GatewayChecks.FILES.confirming(moved, id, id, latest).named(path);
  }

  /** A writer signs a version's place, so whoever moves it is its writer there. */
  private Header headerIn(OpenSpace to, String id, Sealer sealer, OpenedVersion old)
      throws IOException {
    Contents was = old.stanza().contents();
    if (was.expires() != null && !old.file().recalled()) {
      throw hasExpiry(old.file());
    }
    Instant written =
        requireNonNull(was.binding()).place() instanceof Place.InSpace place
            ? place.authorship().written()
            : old.file().written();
    var slot = new Slot(to.id(), id, old.file().version());
    Bytes digest = old.signedDigest();
    var word = Authorship.of(sealer.author(), slot, digest, written);
    Instant now = session.now().truncatedTo(ChronoUnit.SECONDS);
    return sealer.headerInSpace(
        old.key(), Binding.inSpace(to.editorKey(), slot, word, digest), now);
  }

  private FileInfo commit(
      List<FileInfo> versions, SealerCache cache, HeaderMaker maker, Rewrite rewrite)
      throws IOException {
    String fileId = versions.getLast().id();
    return Rewrites.retrying(
        again -> {
          var staging = new Staging(session.gateway(), fileId);
          Sealer sealer = again ? cache.renewed() : cache.current();
          new VersionOpener(session)
              .each(
                  versions,
                  (version, opening) -> {
                    try (OpenedVersion old = open(version, opening)) {
                      staging.add(OldVersion.of(old).replacedBy(maker.make(sealer, old), null));
                    }
                  });
          return staging.commit(rewrite);
        });
  }

  private static OpenedVersion open(FileInfo version, Step<OpenedVersion> opening)
      throws IOException {
    OpenedVersion old;
    try {
      old = opening.run();
    } catch (RolesealException.NotAllowed e) {
      throw Failures.reworded(
          e,
          "To move %s you must be able to open its version %d, or prune that. %s"
              .formatted(Names.quote(version.name()), version.version(), e.getMessage()));
    }
    if (old.hasFormerName()) {
      // Only the gateway says that it is this file's, which is not enough to share its key.
      old.close();
      throw new RolesealException.NotAllowed(
          "A rename passed over version %d of %s, so it cannot be moved: prune it first."
              .formatted(version.version(), Names.quote(version.name())));
    }
    return old;
  }

  private static Entry removalOf(OpenSpace from, SpaceEntry entry) throws IOException {
    return from.sign(Tree.asFile(entry).position().inBin(), entry.attributes());
  }

  private static RolesealException hasExpiry(FileInfo version) {
    return new RolesealException.Invalid(
        "Version %d of %s has an expiry, which no file in a space has: lift it first, with 'share --no-expiry'."
            .formatted(version.version(), Names.quote(version.name())));
  }
}
