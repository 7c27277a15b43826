package org.roleseal.client.folders;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.FolderReport;
import org.roleseal.client.RolesealException;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.client.writing.FileMover;
import org.roleseal.client.writing.SealerCache;
import org.roleseal.client.writing.SpaceHeaders;

/**
 * Moves a folder into a space, out of one, or from one to another, a file at a time. Each file is
 * in exactly one place at any moment, so a second run finds just those that are left.
 */
public final class FolderMove {
  private final Session session;
  private final FolderRun run;
  private final FileMover mover;

  public FolderMove(Session session, FolderRun run) {
    this.session = session;
    this.run = run;
    mover = new FileMover(session);
  }

  public FolderReport intoSpace(String prefix, OpenSpace to, SpacePath path) throws IOException {
    OwnFolder folder = OwnFolder.existing(session, prefix);
    for (FileInfo file : folder.files()) {
      mover.checkMayEnter(file);
    }
    Arrival arrival =
        new Arrival(to, path, folder.files().stream().map(folder::below).toList(), List.of());
    return folder.change(
        run,
        (file, _) -> {
          String below = folder.below(file);
          run.moved(
              file.name(),
              mover.intoSpace(file, to, arrival.folderOf(below), SpaceTargets.lastPart(below)));
        });
  }

  public FolderReport between(OpenSpace from, Folder top, OpenSpace to, SpacePath path)
      throws IOException {
    List<SpaceEntry> entries = leaving(from, top);
    Arrival arrival =
        new Arrival(to, path, names(top, only(entries, false)), names(top, only(entries, true)));
    return leave(
        from,
        top,
        entries,
        (file, _) ->
            run.moved(
                file.path(),
                mover.between(from, file, to, arrival.folderOf(below(top, file)), file.name())));
  }

  public FolderReport outOfSpace(OpenSpace from, Folder top, String prefix, Access access)
      throws IOException {
    List<SpaceEntry> entries = leaving(from, top);
    new SealerCache(session, access).current();
    OwnFolderMove.checkFree(
        session,
        prefix,
        names(top, only(entries, false)).stream().map(name -> prefix + name).toList());
    Set<String> parents =
        entries.stream().map(one -> one.parent().id()).collect(Collectors.toSet());
    only(entries, true).stream()
        .filter(folder -> !parents.contains(folder.id()))
        .forEach(folder -> run.leftOut(folder.path(), "an empty folder"));
    return leave(
        from,
        top,
        entries,
        (file, _) ->
            run.moved(
                file.path(), mover.outOfSpace(from, file, prefix + below(top, file), access)));
  }

  private List<SpaceEntry> leaving(OpenSpace from, Folder top) throws IOException {
    from.known().checkWritable();
    SpaceHeaders.checkManages(from, "move a folder out of it");
    return SpaceFolder.below(from, top, run);
  }

  private FolderReport leave(
      OpenSpace from, Folder top, List<SpaceEntry> entries, FolderRun.Change<SpaceEntry> move)
      throws IOException {
    run.each(only(entries, false), SpaceEntry::path, SpaceEntry::size, move);
    try {
      if (!run.hasFailed() && !top.equals(from.root())) {
        removeEmptied(from, top);
      }
    } catch (IOException e) {
      run.stop(e);
    }
    return run.report(top.path() + "/", List.of());
  }

  /** The folder goes to the bin, unless a colleague has stored something in it meanwhile. */
  private void removeEmptied(OpenSpace from, Folder top) throws IOException {
    List<SpaceEntry> added = only(SpaceFolder.below(from, top, run), false);
    for (SpaceEntry file : added) {
      run.failed(
          file.path(),
          new RolesealException.Conflict("It was stored while its folder was being moved."));
    }
    SpaceEntry folder = from.tree().withId(top.id()).orElse(null);
    if (!run.hasFailed() && folder != null && !folder.isBinned()) {
      from.changes().remove(folder);
    }
  }

  private static List<SpaceEntry> only(List<SpaceEntry> entries, boolean folders) {
    return entries.stream().filter(one -> one.isFolder() == folders).toList();
  }

  private static List<String> names(Folder top, List<SpaceEntry> entries) {
    return entries.stream().map(one -> below(top, one)).toList();
  }

  private static String below(Folder top, SpaceEntry entry) {
    return entry.path().substring(top.path().length() + 1);
  }
}
