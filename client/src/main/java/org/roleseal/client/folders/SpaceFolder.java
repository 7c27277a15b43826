package org.roleseal.client.folders;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.client.RolesealException;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpaceIndex;
import org.roleseal.crypto.naming.Names;

/** Lists all that is below a folder in a space, for a run on it. */
final class SpaceFolder {
  /** A run keeps each file's entry, memory and line in the report. */
  private static final long MOST = Math.max(100_000, Runtime.getRuntime().maxMemory() / 2000);

  private SpaceFolder() {}

  /** Each folder comes before what is in it. An entry that is set aside is a failure of the run. */
  static List<SpaceEntry> below(OpenSpace space, Folder top, FolderRun run) throws IOException {
    List<SpaceEntry> entries = new ArrayList<>();
    try (SpaceIndex index = SpaceIndex.of(space)) {
      index
          .walk(top, entry -> add(entry, entries, top))
          .forEach(
              fault ->
                  run.failed(
                      fault.folder() + "/" + fault.entry().id(),
                      fault.entry().failure(space.known())));
    }
    return entries;
  }

  private static void add(SpaceEntry entry, List<SpaceEntry> entries, Folder top)
      throws RolesealException {
    if (entries.size() >= MOST) {
      throw new RolesealException.Invalid(
          "%s holds more than the %d files and folders that one run has memory for: take its folders one by one."
              .formatted(Names.quote(top.path()), MOST));
    }
    entries.add(entry);
  }
}
