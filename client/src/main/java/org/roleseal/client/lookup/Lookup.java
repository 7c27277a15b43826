package org.roleseal.client.lookup;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.RestrictedName;
import org.roleseal.client.FileListing;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;

/** Finds stored files by asking the gateway. */
public final class Lookup {
  private final Session session;

  public Lookup(Session session) {
    this.session = session;
  }

  /** The files that the caller may see under a prefix, which may be empty. */
  public FileListing under(String prefix) throws IOException {
    return session.gateway().filesUnder(prefix.isEmpty() ? null : Names.nfc(prefix));
  }

  /** The caller's names, past or present, of files that were recalled or shared again. */
  public Set<String> restricted(String prefix) throws IOException {
    return session.gateway().restrictedNames(prefix).stream()
        .map(RestrictedName::name)
        .collect(Collectors.toSet());
  }

  public boolean isOwn(FileInfo file) {
    return file.originId().equals(session.account().organisationId())
        && file.ownerId().equals(session.account().userId());
  }

  /**
   * The one file of this id or, failing that, of this name, on the gateway's word alone. Among
   * several of one name it is the caller's own.
   */
  public FileInfo find(String nameOrId) throws IOException {
    return GatewayChecks.FILES.check(
        Failures.typed(() -> Ids.isId(nameOrId) ? withIdOrName(nameOrId) : named(nameOrId)));
  }

  /** The listed version, or the later one that this device has seen since it was listed. */
  public FileInfo latest(FileInfo listed) throws IOException {
    LastSeen seen = new LastSeenStore(session).of(listed).read();
    if (!seen.isPast(listed.id(), listed.version())) {
      return listed;
    }
    FileInfo again =
        session.gateway().filesWithId(listed.id()).files().stream()
            .filter(one -> one.id().equals(listed.id()) && one.name().equals(listed.name()))
            .filter(one -> one.originId().equals(listed.originId()))
            .filter(one -> one.ownerId().equals(listed.ownerId()))
            .findAny()
            .orElse(listed);
    seen.checkLatest(again.name(), again.id(), again.version());
    return again;
  }

  /** The versions of a file that the caller may see, oldest first. */
  public List<FileInfo> versions(FileInfo file) throws IOException {
    return GatewayChecks.versionsOf(file, session.gateway().versionsWithId(file.id()));
  }

  private FileInfo withIdOrName(String text) throws IOException {
    String id = Ids.parse(text, "a file");
    try {
      return only(text, session.gateway().filesWithId(id).files(), file -> file.id().equals(id));
    } catch (RolesealException.NotFound | RolesealException.Unreachable noSuchId) {
      try {
        return named(text);
      } catch (RolesealException.NotFound e) {
        throw noSuchId;
      }
    }
  }

  private FileInfo named(String text) throws IOException {
    String name = Names.checkFileName(text);
    List<FileInfo> found = session.gateway().filesNamed(name).files();
    List<FileInfo> own = found.stream().filter(this::isOwn).toList();
    return only(name, own.isEmpty() ? found : own, file -> file.name().equals(name));
  }

  public static FileInfo only(String wanted, List<FileInfo> found, Predicate<FileInfo> matches)
      throws RolesealException {
    if (found.isEmpty()) {
      throw new RolesealException.NotFound(
          "There is no file " + Names.quote(wanted) + " that you may see: list the files.");
    }
    GatewayChecks.checkAllMatch(wanted, found, matches);
    if (found.size() > 1) {
      String choices =
          found.stream()
              .map(
                  file ->
                      Names.printable(
                          file.id() + " (" + file.owner() + " at " + file.origin() + ")"))
              .collect(Collectors.joining(", "));
      throw new RolesealException.Invalid(
          "Several files are called "
              + Names.quote(wanted)
              + ", so give one's id: "
              + choices
              + ".");
    }
    return found.getFirst();
  }
}
