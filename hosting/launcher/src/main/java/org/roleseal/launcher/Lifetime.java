package org.roleseal.launcher;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How long a started server lives, unless it is stopped. */
public enum Lifetime {
  /** Until the launching program exits. */
  ATTACHED,
  /** Beyond the launching program and its terminal. */
  DETACHED;

  /** Makes a command outlive its terminal. Either tool becomes it, so its id stays the same. */
  public static List<String> detached(List<String> command) {
    List<String> whole = new ArrayList<>(command);
    Stream.of("/usr/bin/setsid", "/bin/setsid", "/usr/bin/nohup")
        .filter(tool -> Files.isExecutable(Path.of(tool)))
        .findFirst()
        .ifPresent(whole::addFirst);
    return whole;
  }
}
