package org.roleseal.cli.invocation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;

/** The keys and secrets that a command depends on, which none of its outputs may replace. */
public final class ProtectedFiles {
  private final Map<Path, String> subjects = new LinkedHashMap<>();

  ProtectedFiles() {}

  /**
   * Protects a file, or all that is in a folder.
   *
   * @param subject what it is, for the error: "an identity file"
   */
  public void add(Path path, String subject) {
    subjects.put(path, subject);
  }

  /** Refuses a path that leads to something protected, by whatever links. */
  public void check(Path output) throws IOException {
    for (Map.Entry<Path, String> one : subjects.entrySet()) {
      if (isWithin(output.toAbsolutePath(), one.getKey())) {
        throw new InvalidInputException(
            "Writing %s would damage %s: name another output."
                .formatted(Names.quote(output.toString()), one.getValue()));
      }
    }
  }

  private static boolean isWithin(Path output, Path kept) throws IOException {
    if (!Files.isRegularFile(kept) && !Files.isDirectory(kept)) {
      return false;
    }
    for (Path spelling : List.of(output.normalize(), withoutLinks(output))) {
      for (Path place = spelling; place != null; place = place.getParent()) {
        if (Files.exists(place) && Files.isSameFile(place, kept)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The real path of the file or, if it is yet to be made, of the nearest folder above it. */
  private static Path withoutLinks(Path path) throws IOException {
    Path parent = path.getParent();
    if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      return path.toRealPath();
    }
    return parent == null ? path : withoutLinks(parent);
  }
}
