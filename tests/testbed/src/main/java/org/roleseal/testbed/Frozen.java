package org.roleseal.testbed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The folder {@code tests/frozen}, in which each release has left what later ones must keep to. */
public final class Frozen {
  /** Tests run in their module's folder, which is one or two levels below the checkout's. */
  public static final Path ROOT =
      Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
          .map(folder -> folder.resolve("tests/frozen"))
          .filter(Files::isDirectory)
          .findFirst()
          .orElseThrow();

  private Frozen() {}

  /** This file of every release. Only the lists of reports differ in name between releases. */
  public static List<Path> each(String file) throws IOException {
    try (Stream<Path> entries = Files.list(ROOT)) {
      List<Path> found =
          entries
              .filter(Files::isDirectory)
              .sorted()
              .map(release -> release.resolve(file))
              .filter(one -> !file.endsWith("reports.txt") || Files.exists(one))
              .toList();
      if (found.isEmpty()) {
        throw new NoSuchFileException(file, null, "No release has frozen it.");
      }
      return found;
    }
  }

  /**
   * The lines that a release has in this file, and that today's list lacks. Today's is left under
   * the same name in {@code target}, for the next release to freeze.
   */
  public static List<String> lost(String file, Collection<String> today) throws IOException {
    Set<String> kept = new TreeSet<>(today);
    Files.write(Path.of("target", file), kept);
    List<String> lost = new ArrayList<>();
    for (Path frozen : each(file)) {
      Files.readAllLines(frozen).stream().filter(line -> !kept.contains(line)).forEach(lost::add);
    }
    return lost;
  }
}
