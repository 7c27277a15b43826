package org.roleseal.client.folders;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.FolderReport;
import org.roleseal.client.RolesealException;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;
import org.roleseal.client.writing.Rewriter;
import org.roleseal.crypto.naming.Names;

/** Renames each file of an own folder, once all of the new names are known to be free. */
public final class OwnFolderMove {
  private OwnFolderMove() {}

  public static FolderReport run(Session session, String from, String to, FolderRun run)
      throws IOException {
    OwnFolder folder = OwnFolder.existing(session, from);
    List<String> names = folder.files().stream().map(file -> to + folder.below(file)).toList();
    if (names.stream().anyMatch(name -> name.startsWith(from))) {
      // A second run could not tell the files that have moved from those that have not.
      throw new RolesealException.Invalid(
          "Moving %s to %s would put files into the folder that they leave: choose a name outside it."
              .formatted(Names.quote(from), Names.quote(to)));
    }
    checkFree(session, to, names);
    return folder.change(
        run,
        (file, _) ->
            run.moved(file.name(), new Rewriter(session, file).rename(to + folder.below(file))));
  }

  /** Refuses unless the caller can have all these names, which begin with the prefix. */
  static void checkFree(Session session, String prefix, Collection<String> names)
      throws IOException {
    Set<String> taken = new HashSet<>();
    session.gateway().filesAtHome(prefix.substring(0, prefix.length() - 1)).stream()
        .filter(new Lookup(session)::isOwn)
        .map(FileInfo::name)
        .forEach(taken::add);
    names.forEach(Names::checkFileName);
    if (taken.contains(prefix.substring(0, prefix.length() - 1))) {
      throw new RolesealException.Conflict(
          Names.quote(prefix.substring(0, prefix.length() - 1))
              + " is a file of yours, so nothing was changed: choose another name.");
    }
    refuseClashes(names.stream().filter(taken::contains).toList());
  }

  static void refuseClashes(List<String> names) throws RolesealException {
    if (!names.isEmpty()) {
      throw new RolesealException.Conflict(
          "Nothing was changed, as %s taken already: rename or remove what is in the way."
              .formatted(
                  Names.quote(names.getFirst())
                      + (names.size() == 1 ? " is" : " and " + (names.size() - 1) + " more are")));
    }
  }
}
