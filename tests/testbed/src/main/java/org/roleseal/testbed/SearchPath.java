package org.roleseal.testbed;

import java.io.File;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a shell looks for programs. */
public final class SearchPath {
  private SearchPath() {}

  public static Stream<Path> folders() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .map(Path::of);
  }
}
