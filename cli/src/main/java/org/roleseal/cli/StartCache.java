package org.roleseal.cli;

import java.io.File;
import java.io.IOException;
import java.util.Set;

/**
 * The JVM's ahead-of-time cache. The launcher sets the properties that are read here only if that
 * cache is missing.
 */
public final class StartCache {
  private static final String PREFIX = "roleseal.cache.";

  private StartCache() {}

  /**
   * Starts a process that makes the cache and outlives this one. If the launcher started it, it
   * would hold the caller's pipes and locks open.
   */
  public static void orderIfMissing() {
    String maker = System.getProperty(PREFIX + "maker");
    if (maker == null) {
      return;
    }
    ProcessBuilder process =
        new ProcessBuilder(
                "nice",
                maker,
                System.getProperty(PREFIX + "jars"),
                System.getProperty(PREFIX + "folder"))
            .directory(new File("/"))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    process.environment().keySet().retainAll(Set.of("PATH", "JAVA_HOME"));
    try {
      process.start();
    } catch (IOException e) {
      // The command only starts more slowly.
    }
  }
}
