package org.roleseal.inprocess;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.roleseal.crypto.naming.Ids;

/** Where a run keeps its stores and profiles until the next. */
public final class Scratch {
  private static final Path ROOT = emptied(Path.of("target", "test run").toAbsolutePath());

  private Scratch() {}

  public static Path newFolder(String name) {
    try {
      return Files.createTempDirectory(ROOT, name + "-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A name that no other test has, for what it adds to a shared organisation. */
  public static String uniqueName(String name) {
    return name + "-" + Ids.random().substring(0, 8);
  }

  private static Path emptied(Path folder) {
    try {
      PathUtils.deleteDirectory(Files.createDirectories(folder));
      return Files.createDirectory(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
