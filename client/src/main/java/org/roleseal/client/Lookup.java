package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;

/** Finds stored files by asking the gateway. */
final class Lookup {
  private final Session session;

  Lookup(Session session) {
    this.session = session;
  }

  /** The caller's own files whose names begin with the prefix. */
  List<FileInfo> own(String prefix) throws IOException {
    return session
        .gateway()
        .list(Request.get("/gateway/files/own").with("prefix", prefix), FileInfo.class);
  }

  /** The one file of this id or, failing that, of this name, on the gateway's word alone. */
  FileInfo find(String nameOrId) throws IOException {
    return Listed.check(
        Failures.typed(() -> Ids.isId(nameOrId) ? withIdOrName(nameOrId) : named(nameOrId)));
  }

  /** The listed version, or the later one that this device has seen since it was listed. */
  FileInfo latest(FileInfo listed) throws IOException {
    Sighting seen = new Sightings(session).of(listed).read();
    if (!seen.isPast(listed.id(), listed.version())) {
      return listed;
    }
    FileInfo again =
        listing("id", listed.id()).files().stream()
            .filter(one -> one.id().equals(listed.id()) && one.name().equals(listed.name()))
            .filter(one -> one.originId().equals(listed.originId()))
            .filter(one -> one.ownerId().equals(listed.ownerId()))
            .findAny()
            .orElse(listed);
    seen.checkLatest(again.name(), again.id(), again.version());
    return again;
  }

  private FileInfo withIdOrName(String text) throws IOException {
    String id = Ids.parse(text, "a file");
    try {
      return only(text, listing("id", id).files(), file -> file.id().equals(id));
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
    return only(name, listing("name", name).files(), file -> file.name().equals(name));
  }

  static FileInfo only(String wanted, List<FileInfo> found, Predicate<FileInfo> matches)
      throws RolesealException {
    if (found.isEmpty()) {
      throw new RolesealException.NotFound(
          "There is no file " + Names.quote(wanted) + " that you may see: list the files.");
    } else if (!found.stream().allMatch(matches)) {
      throw Listed.anotherFile(wanted);
    } else if (found.size() > 1) {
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

  FileListing listing(String filter, @Nullable String value) throws IOException {
    Set<String> unreachable = new TreeSet<>();
    List<FileInfo> files =
        HeldListing.of(
            Request.get("/gateway/files").with(filter, value),
            session.gateway(),
            json -> {
              FilePage page = Json.read(json, FilePage.class);
              unreachable.addAll(page.unreachable());
              return new Page<>(page.items(), page.next());
            });
    return new FileListing(files, List.copyOf(unreachable));
  }
}
