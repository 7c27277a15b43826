package org.roleseal.client;

import java.io.IOException;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.io.Failures;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpaceFiles;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.client.writing.FileMover;
import org.roleseal.client.writing.SpaceHeaders;
import org.roleseal.crypto.naming.Names;

/**
 * Moves one file between someone's own files and a space, or between two spaces, which changes who
 * reads it. It takes all versions or none, and sends no content. The file gets a new id, its saved
 * copies stop opening, and the caller becomes the writer of each version.
 */
public final class Moves {
  private final Session session;

  Moves(Session session) {
    this.session = session;
  }

  /**
   * Moves a file of the caller's, or one of a space that they manage, into a space that they edit.
   * If the new name is a folder's, or ends in a slash, it goes into that folder. Nothing is
   * replaced. An own file must not be recalled, or have an expiry.
   */
  public FileInfo toSpace(FileInfo file, String newName) throws IOException {
    return OpenSpace.run(
        session,
        newName,
        (to, path) -> {
          to.editorKey();
          boolean into =
              path.isRoot()
                  || newName.endsWith("/")
                  || to.tree().find(path).filter(SpaceEntry::isFolder).isPresent();
          return toSpace(file, to, into ? path.resolve(lastPart(file)) : path);
        });
  }

  /**
   * Makes a file of a space that the caller manages their own, for the roles that are given. A name
   * that ends in a slash keeps the last part of the old one. A recall stays until it is shared
   * again.
   */
  public FileInfo toOwn(FileInfo file, String newName, Access access) throws IOException {
    if (file.space() == null) {
      throw new RolesealException.Invalid(
          Names.quote(file.name()) + " is in no space: rename it, or share it.");
    }
    String name = newName.endsWith("/") ? newName + lastPart(file) : newName;
    return Failures.typed(
        () -> {
          OpenSpace from = managed(file);
          return new FileMover(session).outOfSpace(from, entryOf(from, file), name, access);
        });
  }

  private FileInfo toSpace(FileInfo file, OpenSpace to, SpacePath target) throws IOException {
    FileMover mover = new FileMover(session);
    if (file.space() == null) {
      mover.checkMayEnter(file);
      return mover.intoSpace(file, to, to.changes().mkdirs(target.parent()), target.name());
    } else if (file.space().id().equals(to.id())) {
      return to.fileOf(to.changes().move(entryOf(to, file), target));
    }
    OpenSpace from = managed(file);
    SpaceEntry entry = entryOf(from, file);
    Folder folder = to.changes().mkdirs(target.parent());
    return mover.between(from, entry, to, folder, target.name());
  }

  private OpenSpace managed(FileInfo file) throws IOException {
    OpenSpace from = OpenSpace.of(session, file);
    from.known().checkWritable();
    SpaceHeaders.checkManages(from, "move a file out of it");
    return from;
  }

  /** It goes by the signed path, since the id of a listed file is only the gateway's word. */
  private static SpaceEntry entryOf(OpenSpace space, FileInfo file) throws IOException {
    SpaceEntry entry = SpaceFiles.entryOf(space, file);
    if (!entry.path().equals(file.name())) {
      throw new RolesealException.Conflict(
          Names.quote(file.name()) + " was renamed or moved meanwhile: list it again.");
    }
    return entry;
  }

  private static String lastPart(FileInfo file) {
    return file.name().substring(file.name().lastIndexOf('/') + 1);
  }
}
