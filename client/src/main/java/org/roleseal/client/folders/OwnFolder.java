package org.roleseal.client.folders;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.FolderReport;
import org.roleseal.client.RolesealException;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Journal;
import org.roleseal.crypto.naming.Names;

/**
 * The caller's own files whose names begin with a folder's. A colleague's files under the same name
 * are no part of it, even for an administrator.
 *
 * @param prefix ends in a slash
 */
public record OwnFolder(String prefix, List<FileInfo> files, List<FileInfo> ofOthers) {
  public static OwnFolder at(Session session, String prefix) throws IOException {
    List<FileInfo> listed = session.gateway().filesAtHome(prefix);
    for (FileInfo file : listed) {
      GatewayChecks.checkUnder(prefix, GatewayChecks.FILES.check(file).name());
    }
    Lookup lookup = new Lookup(session);
    return new OwnFolder(
        prefix,
        listed.stream().filter(lookup::isOwn).toList(),
        listed.stream().filter(file -> !lookup.isOwn(file)).toList());
  }

  /** Refuses a folder in which the caller has no file. */
  public static OwnFolder existing(Session session, String prefix) throws IOException {
    OwnFolder folder = at(session, prefix);
    if (folder.files().isEmpty() && folder.ofOthers().isEmpty()) {
      throw new RolesealException.NotFound(
          "You have no file under " + Names.quote(prefix) + ": list the files.");
    } else if (folder.files().isEmpty()) {
      throw new RolesealException.NotAllowed(
          "None of the files under %s is yours: ask their owners, such as %s."
              .formatted(Names.quote(prefix), Names.quote(folder.ofOthers().getFirst().owner())));
    }
    return folder;
  }

  /** Whether the caller has files under the prefix, and none with the folder's own name. */
  public static boolean isOnlyAFolder(Session session, String prefix) throws IOException {
    Lookup lookup = new Lookup(session);
    String name = prefix.substring(0, prefix.length() - 1);
    return session.gateway().filesAtHome(prefix).stream()
            .anyMatch(file -> lookup.isOwn(file) && file.name().startsWith(prefix))
        && session.gateway().filesAtHome(name).stream()
            .noneMatch(file -> lookup.isOwn(file) && file.name().equals(name));
  }

  /** The journal by which a change to a folder goes on after a cut. */
  static Journal journal(Session session, String change, String prefix) throws IOException {
    return Journal.claim(
        session.folder(),
        change,
        session.account().organisationId(),
        session.account().userId(),
        prefix);
  }

  String below(FileInfo file) {
    return file.name().substring(prefix.length());
  }

  /** Changes each of the caller's files, and names those of others. */
  FolderReport change(FolderRun run, FolderRun.Change<FileInfo> change) throws IOException {
    ofOthers.forEach(file -> run.leftOut(file.name(), Names.printable(file.owner()) + "'s file"));
    run.each(files, FileInfo::name, FileInfo::size, change);
    return run.report(prefix, List.of());
  }
}
