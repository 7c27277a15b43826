package org.roleseal.client.folders;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.BinnedFile;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.Write;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;
import org.roleseal.client.writing.Audiences;
import org.roleseal.client.writing.Writes;
import org.roleseal.crypto.board.Boards;

/**
 * Decides whether the access given for a folder applies to each of its files. Sharing a file again
 * or recalling it is a choice about that file alone, which storing the folder must not undo.
 */
final class FolderAccess {
  /**
   * What is stored under one name, and whether the folder's access applies to it.
   *
   * @param latest the caller's own stored version
   * @param versions all of that file's, if the folder's access is not its own; otherwise none
   * @param exception why the folder's access does not apply, such as "was recalled"
   * @param narrower the access under which changed content may be stored even so
   */
  record NameState(
      @Nullable FileInfo latest,
      List<FileInfo> versions,
      @Nullable String exception,
      @Nullable Access narrower) {
    /** Whether the file is stored anew only if its content has changed. */
    boolean dependsOnContent() {
      return versions.isEmpty() || exception != null;
    }
  }

  private final Session session;
  private final Access access;
  private final Audiences audiences;
  private final Map<String, List<FileInfo>> named;
  private final Map<String, List<FileInfo>> removed;
  private final Set<String> restricted;

  /**
   * @param stored every owner's files under the folder's name
   * @param names those that the folder's files are to be stored under
   */
  FolderAccess(
      Session session, Access given, String prefix, List<FileInfo> stored, Collection<String> names)
      throws IOException {
    this.session = session;
    Boards boards = session.boards().forNaming(given.roles());
    access = new Access(boards.describe(boards.policy(given.roles())), given.expires());
    audiences = new Audiences(boards.home());
    named = stored.stream().collect(Collectors.groupingBy(FileInfo::name));
    restricted = new Lookup(session).restricted(prefix);
    removed =
        names.stream().allMatch(name -> own(name) != null)
            ? Map.of()
            : session.gateway().bin().stream()
                .map(BinnedFile::file)
                .filter(new Lookup(session)::isOwn)
                .collect(Collectors.groupingBy(FileInfo::name));
  }

  NameState of(String name) throws IOException {
    FileInfo latest = own(name);
    if (latest == null) {
      return new NameState(null, List.of(), exceptionForAbsent(name), null);
    }
    if (latest.recalled()) {
      return new NameState(latest, List.of(), recall(latest), null);
    } else if (Audiences.same(Audiences.of(latest), access)) {
      return new NameState(latest, List.of(), null, null);
    }
    List<FileInfo> versions =
        latest.version() == 1 ? List.of(latest) : new Lookup(session).versions(latest);
    String exception = exception(latest, versions);
    return new NameState(latest, versions, exception, exception == null ? null : narrower(latest));
  }

  /** Describes how storing this version changed who reads the name. */
  Write outcome(FileInfo stored, NameState before) {
    return new Write(
        stored,
        Writes.differingPrevious(stored, before.versions()),
        audiences.beyond(stored, before.versions(), session.now()),
        before.narrower() != null,
        before.latest() == null && removed.containsKey(stored.name()),
        Writes.others(stored, named.getOrDefault(stored.name(), List.of())));
  }

  @Nullable FileInfo own(String name) {
    return named.getOrDefault(name, List.of()).stream()
        .filter(new Lookup(session)::isOwn)
        .findAny()
        .orElse(null);
  }

  /** A file in the bin still shows its access. Of one that was renamed or purged, none is known. */
  private @Nullable String exceptionForAbsent(String name) {
    List<FileInfo> binned = removed.getOrDefault(name, List.of());
    if (binned.stream().anyMatch(FileInfo::recalled)) {
      return "was recalled, and then removed";
    }
    boolean mayWiden = binned.isEmpty() || binned.stream().anyMatch(this::widens);
    return mayWiden && wasRestricted(name, binned)
        ? "was recalled or shared again, and then renamed or removed"
        : null;
  }

  /**
   * Why the folder's access does not apply, or null if it does. A recall or a new sharing of any
   * version counts, or the run after the next version would undo it.
   */
  private @Nullable String exception(FileInfo latest, List<FileInfo> versions) {
    if (latest.sharedAgain()) {
      return "was shared again";
    }
    return widens(latest) && wasRestricted(latest.name(), versions)
        ? "was recalled or shared again, and then stored with its own access"
        : null;
  }

  /**
   * The versions are looked at too, since the gateway's restricted names leave out what was done
   * before a file was handed over to the caller.
   */
  private boolean wasRestricted(String name, List<FileInfo> versions) {
    return restricted.contains(name)
        || versions.stream().anyMatch(version -> version.sharedAgain() || version.recalled());
  }

  private boolean widens(FileInfo file) {
    return !audiences.outside(file.policy(), access.roles()).isEmpty()
        || Audiences.endsAfter(access.expires(), file.expires());
  }

  /**
   * The file's own access, if it is within the folder's. The listing is only the gateway's claim,
   * so it may narrow the folder's access but never widen it.
   */
  private @Nullable Access narrower(FileInfo file) {
    if (file.hasExpired(session.now())
        || !audiences.outside(access.roles(), file.policy()).isEmpty()) {
      return null;
    }
    boolean endsSooner = Audiences.endsAfter(access.expires(), file.expires());
    return new Access(file.policy(), endsSooner ? file.expires() : access.expires());
  }

  static String recall(FileInfo file) {
    return file.recalledByAdministrator() ? "was recalled by an administrator" : "was recalled";
  }
}
