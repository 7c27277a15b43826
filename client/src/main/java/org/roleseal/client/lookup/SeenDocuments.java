package org.roleseal.client.lookup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.roleseal.api.wire.Json;
import org.roleseal.client.io.RowFile;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Ids;

/** Release 1 kept each {@link LastSeen} record as a document of its own, named by its key. */
final class SeenDocuments {
  private static final Pattern NAME = Pattern.compile("([0-9a-f]{32})-([0-9a-f]{32})\\.json");

  private record Document(int format, LastSeen latest) {}

  private SeenDocuments() {}

  /**
   * Moves those in a folder into the table, and returns how many files are gone. None is deleted
   * before the table is on the disk, so a run that is killed leaves the rest to the next.
   */
  static int moveInto(RowFile rows, Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files =
          all.filter(file -> NAME.matcher(String.valueOf(file.getFileName())).matches()).toList();
    }
    if (files.isEmpty()) {
      return 0;
    }
    var table = new NameTable(rows);
    for (Path file : files) {
      String[] key = String.valueOf(file.getFileName()).split("[-.]", -1);
      LastSeen earlier = read(file);
      table.change(
          new NameTable.Key(key[0], key[1]), held -> held.equals(LastSeen.NONE) ? earlier : held);
    }
    rows.sync();
    for (Path file : files) {
      Files.deleteIfExists(file);
    }
    return files.size();
  }

  /** Release 1 did not sync them, and took one that a power cut had cut off for absent. */
  private static LastSeen read(Path file) throws IOException {
    try {
      LastSeen seen = Json.read(Files.readAllBytes(file), Document.class).latest();
      return Ids.isId(seen.fileId()) ? seen : LastSeen.NONE;
    } catch (InvalidInputException | NoSuchFileException e) {
      return LastSeen.NONE;
    }
  }
}
