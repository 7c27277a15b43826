package org.roleseal.client;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.roleseal.api.files.BinnedFile;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.RestorationRequest;
import org.roleseal.client.io.Failures;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.naming.Names;

/** Removed files: the caller's or, for an administrator, everyone's. */
public final class Bin {
  private final Session session;

  Bin(Session session) {
    this.session = session;
  }

  public List<BinnedFile> list() throws IOException {
    return session.gateway().bin();
  }

  /**
   * What was removed from a space, or from a folder in it. A folder is there once, as a file whose
   * version is 0, and {@link FileInfo.InSpace#writer} is who removed it.
   */
  public List<BinnedFile> list(String folderInSpace) throws IOException {
    return OpenSpace.run(
        session,
        folderInSpace,
        (space, path) ->
            space.bin().list(path).stream().map(entry -> binned(space, entry)).toList());
  }

  /** The one removed file of this id or name. Among several owners' it takes the caller's. */
  public BinnedFile find(String nameOrId) throws IOException {
    if (SpacePath.isOne(nameOrId)) {
      return OpenSpace.run(
          session, nameOrId, (space, path) -> binned(space, space.bin().find(path)));
    }
    String name = Names.nfc(nameOrId);
    List<BinnedFile> all =
        list().stream()
            .filter(one -> one.file().id().equalsIgnoreCase(name) || one.file().name().equals(name))
            .toList();
    String caller = session.account().userId();
    List<BinnedFile> own = all.stream().filter(one -> one.file().ownerId().equals(caller)).toList();
    List<BinnedFile> found = own.isEmpty() ? all : own;
    if (found.isEmpty()) {
      throw new RolesealException.NotFound(
          "There is no file " + Names.quote(name) + " in the bin: list it to see what is.");
    } else if (found.size() > 1) {
      throw new RolesealException.Invalid(
          "Several files in the bin are called %s, so give one's id: %s."
              .formatted(
                  Names.quote(name),
                  found.stream().map(Bin::choice).collect(Collectors.joining(", "))));
    }
    return found.getFirst();
  }

  /** Refused if its owner has given the name to another file since. */
  public FileInfo restore(BinnedFile removed) throws IOException {
    if (removed.file().space() != null) {
      return Failures.typed(
          () -> {
            OpenSpace space = OpenSpace.of(session, removed.file());
            return space.fileOf(space.bin().restore(removed.file().id()));
          });
    }
    var asked = new RestorationRequest(removed.file().ownerId(), removed.file().id());
    return session
        .gateway()
        .restore(removed.file().id(), session.authority().signRestoration(asked));
  }

  /** Deletes it for good. Copies that were saved still open, unless it was recalled. */
  public void purge(BinnedFile removed) throws IOException {
    if (removed.file().space() == null) {
      session.gateway().purge(removed.file().id());
    } else {
      Failures.typed(() -> OpenSpace.of(session, removed.file())).bin().purge(removed.file().id());
    }
  }

  private static BinnedFile binned(OpenSpace space, SpaceEntry entry) {
    SpaceEntry.Claims claims = entry.claims();
    return new BinnedFile(
        space.fileOf(entry),
        claims.changed(),
        requireNonNullElse(claims.keptUntil(), claims.changed()));
  }

  private static String choice(BinnedFile one) {
    return Names.printable(
        "%s (%s's, removed at %s)".formatted(one.file().id(), one.file().owner(), one.removed()));
  }
}
