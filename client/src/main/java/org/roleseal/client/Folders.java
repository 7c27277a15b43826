package org.roleseal.client;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.roleseal.client.folders.Exclusions;
import org.roleseal.client.folders.FolderDownload;
import org.roleseal.client.folders.FolderMove;
import org.roleseal.client.folders.FolderPruning;
import org.roleseal.client.folders.FolderRun;
import org.roleseal.client.folders.FolderUpload;
import org.roleseal.client.folders.LongNames;
import org.roleseal.client.folders.OwnFolder;
import org.roleseal.client.folders.OwnFolderBin;
import org.roleseal.client.folders.OwnFolderMove;
import org.roleseal.client.folders.OwnFolderSharing;
import org.roleseal.client.folders.Source;
import org.roleseal.client.folders.SpaceDownload;
import org.roleseal.client.folders.SpaceUpload;
import org.roleseal.client.io.Failures;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.naming.Names;

/**
 * Works on trees of files, four at a time. One file's failure does not stop the others, so look at
 * {@link FolderReport#failures}. A run that loses its server midway stops, and still returns its
 * report; the same call then does the rest. A name that begins with a slash is in a space.
 *
 * <p>Within one space a folder is moved, removed and restored in one change, by {@link Entries} and
 * {@link Bin}.
 */
public final class Folders {
  private final Session session;
  private final Exclusions exclusions;
  private final boolean forgets;

  Folders(Session session) {
    this(session, Exclusions.NONE, false);
  }

  private Folders(Session session, Exclusions exclusions, boolean forgets) {
    this.session = session;
    this.exclusions = exclusions;
    this.forgets = forgets;
  }

  /** The same, but {@code put} passes over what matches these patterns, which are as rsync's. */
  public Folders excluding(List<String> patterns) throws IOException {
    return new Folders(session, Failures.typed(() -> new Exclusions(patterns)), forgets);
  }

  /** Whether the patterns pass over a file or folder of this name wherever it lies. */
  public boolean excludes(String name, boolean isFolder) {
    return exclusions.coversName(name, isFolder);
  }

  /**
   * The same, but a run on a space starts as if it had never seen the local folder. So {@code put}
   * stores again what was removed, and still replaces nothing.
   */
  public Folders forgetting() {
    return new Folders(session, exclusions, true);
  }

  /**
   * Stores each regular file below the folder as {@code name/its/path}, unless it is unchanged. A
   * file that was shared again or recalled never gains readers by it: see {@link
   * FolderReport#leftAlone}.
   *
   * @param options {@link FileVisitOption#FOLLOW_LINKS} stores what symbolic links lead to
   */
  public FolderReport put(
      Path folder, String name, Access access, Progress progress, FileVisitOption... options)
      throws IOException {
    Source source = new Source(folder, Set.of(options), exclusions);
    return Failures.typed(
        () ->
            FolderUpload.store(
                session, source, prefix(name), access, new FolderRun(session, progress)));
  }

  /**
   * Stores what is new or edited below the folder in a space. It never replaces a version that the
   * local file was not a copy of, follows what a colleague has moved, and leaves what one has
   * removed. A file that changed at both ends fails with {@link RolesealException.Conflict}.
   */
  public FolderReport put(Path folder, String name, Progress progress, FileVisitOption... options)
      throws IOException {
    Source source = new Source(folder, Set.of(options), exclusions);
    return OpenSpace.run(
        session,
        name,
        (space, path) ->
            new SpaceUpload(space, forgets, new FolderRun(session, progress)).store(source, path));
  }

  /**
   * Writes each file that is stored as {@code name/its/path} to {@code folder/its/path}. A local
   * file that was edited, or never fetched, is left alone, and none is deleted. The empty name
   * stands for all files outside spaces.
   */
  public FolderReport get(String name, Path folder, Progress progress) throws IOException {
    return get(name, folder, progress, Overwriting.UNEDITED);
  }

  /** The same, with a choice of the local files that may be replaced. */
  public FolderReport get(String name, Path folder, Progress progress, Overwriting overwriting)
      throws IOException {
    FolderRun run = new FolderRun(session, progress);
    if (SpacePath.isOne(name)) {
      return OpenSpace.run(
          session,
          name,
          (space, path) ->
              new SpaceDownload(space, space.tree().folder(path), folder, overwriting, run)
                  .fetch(forgets));
    }
    return Failures.typed(
        () ->
            new FolderDownload(session, name.isEmpty() ? "" : prefix(name), overwriting, run)
                .fetch(folder));
  }

  /**
   * Whether the name is a folder's. Among own files that is so if it ends in a slash, or if the
   * caller has files under it and none of the name itself.
   */
  public boolean isFolder(String name) throws IOException {
    if (SpacePath.isOne(name)) {
      return new Entries(session).find(name).folder();
    }
    return name.endsWith("/")
        || Failures.typed(() -> OwnFolder.isOnlyAFolder(session, prefix(name)));
  }

  /**
   * Moves the caller's own folder to another own name or into a space, or a folder from one space
   * to another. A new name that ends in a slash keeps the last part of the old one; any other
   * becomes the folder's, and is joined with what is there. If a name is taken, nothing moves.
   */
  public FolderReport move(String name, String newName, Progress progress) throws IOException {
    FolderRun run = new FolderRun(session, progress);
    if (!SpacePath.isOne(newName) && SpacePath.isOne(name)) {
      throw new RolesealException.Invalid(
          "Files that leave a space need readers of their own: name their roles.");
    } else if (!SpacePath.isOne(newName)) {
      return Failures.typed(
          () -> OwnFolderMove.run(session, prefix(name), prefix(target(name, newName)), run));
    } else if (new Entries(session).inOneSpace(name, newName)) {
      throw new RolesealException.Invalid(
          "Within one space a folder is moved as an entry: use entries().move.");
    }
    return OpenSpace.run(
        session,
        newName,
        (to, given) -> {
          SpacePath path = SpacePath.parse(target(name, given.isRoot() ? given + "/" : newName));
          FolderMove move = new FolderMove(session, run);
          return SpacePath.isOne(name)
              ? OpenSpace.run(
                  session,
                  name,
                  (from, top) -> move.between(from, from.tree().folder(top), to, path))
              : move.intoSpace(prefix(name), to, path);
        });
  }

  /** As {@link #move}, from a space that the caller manages to their own files, for these roles. */
  public FolderReport moveToOwn(String name, String newName, Access access, Progress progress)
      throws IOException {
    FolderMove move = new FolderMove(session, new FolderRun(session, progress));
    return OpenSpace.run(
        session,
        name,
        (from, top) ->
            move.outOfSpace(from, from.tree().folder(top), prefix(target(name, newName)), access));
  }

  /** Shares each of the caller's files under the name again, but for those that were recalled. */
  public FolderReport share(String name, Sharing sharing, Progress progress) throws IOException {
    return Failures.typed(
        () -> {
          String prefix = prefix(name);
          return new OwnFolderSharing(session, sharing.terms(), new FolderRun(session, progress))
              .share(prefix);
        });
  }

  /** Moves the caller's own files under the name to the bin. */
  public FolderReport remove(String name, Progress progress) throws IOException {
    return Failures.typed(
        () -> new OwnFolderBin(session, prefix(name), new FolderRun(session, progress)).remove());
  }

  /**
   * Brings back what the latest {@link #remove} took from under the name, unless a name is taken.
   */
  public FolderReport restore(String name, Progress progress) throws IOException {
    return Failures.typed(
        () -> new OwnFolderBin(session, prefix(name), new FolderRun(session, progress)).restore());
  }

  /** As {@link Versions#prune}, for each file below an own folder, or one in a space. */
  public PruneReport prune(String name, int keep, Progress progress) throws IOException {
    FolderPruning pruning = new FolderPruning(session, keep, new FolderRun(session, progress));
    return SpacePath.isOne(name)
        ? OpenSpace.run(
            session, name, (space, path) -> pruning.inSpace(space, space.tree().folder(path)))
        : Failures.typed(() -> pruning.ofOwn(prefix(name)));
  }

  /** A stored name as {@link #get} spells it in this folder: shorter, if it is too long there. */
  public static String localName(Path folder, String name) {
    return LongNames.fitting(folder, name);
  }

  private static String target(String name, String newName) {
    String bare = name.replaceFirst("/++$", "");
    return newName.endsWith("/") ? newName + bare.substring(bare.lastIndexOf('/') + 1) : newName;
  }

  private static String prefix(String name) throws RolesealException {
    if (SpacePath.isOne(name)) {
      throw new RolesealException.Invalid(
          Names.quote(name)
              + " is in a space, which decides who reads it: name a folder of your own files.");
    }
    return Names.checkFileName(name.endsWith("/") ? name.substring(0, name.length() - 1) : name)
        + "/";
  }
}
