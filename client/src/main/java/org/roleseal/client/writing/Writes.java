package org.roleseal.client.writing;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Write;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;

/** Works out how storing a version changed who reads its name. */
public final class Writes {
  private Writes() {}

  public static Write of(Session session, FileInfo stored) throws IOException {
    List<FileInfo> named = session.gateway().filesNamed(stored.name()).files();
    List<FileInfo> earlier = List.of();
    List<String> readers = List.of();
    if (stored.version() > 1) {
      earlier =
          new Lookup(session)
              .versions(stored).stream().filter(one -> one.version() < stored.version()).toList();
      readers =
          new Audiences(session.boards().forNaming(List.of()).home())
              .beyond(stored, earlier, session.now());
    }
    return new Write(
        stored, differingPrevious(stored, earlier), readers, false, false, others(stored, named));
  }

  /** The last of the earlier versions, unless the stored one is read by just the same people. */
  public static @Nullable FileInfo differingPrevious(FileInfo stored, List<FileInfo> earlier) {
    if (earlier.isEmpty()) {
      return null;
    }
    FileInfo previous = earlier.getLast();
    return previous.recalled() || !Audiences.same(Audiences.of(previous), Audiences.of(stored))
        ? previous
        : null;
  }

  /** The other owners among the files of its name. */
  public static List<String> others(FileInfo stored, List<FileInfo> named) {
    return named.stream()
        .filter(one -> !one.ownerId().equals(stored.ownerId()))
        .map(FileInfo::owner)
        .sorted()
        .toList();
  }
}
