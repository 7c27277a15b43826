package org.roleseal.client.writing;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Waiting;

/** Tries a rewrite again that met a change of the board, or another device's rewrite. */
final class Rewrites {
  private static final int ATTEMPTS = 3;

  /** Stages the headers and commits them. */
  @FunctionalInterface
  interface Attempt {
    /** It is told whether an earlier attempt ended in a conflict. */
    FileInfo run(boolean again) throws IOException;
  }

  private Rewrites() {}

  static FileInfo retrying(Attempt attempt) throws IOException {
    for (int number = 1; ; number++) {
      try {
        return attempt.run(number > 1);
      } catch (RolesealException.Conflict e) {
        if (number == ATTEMPTS) {
          throw e;
        }
      }
      Waiting.pause(Duration.ofMillis(ThreadLocalRandom.current().nextInt(100 * number)));
    }
  }
}
