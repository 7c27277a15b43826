package org.roleseal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Set;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.pairing.Pairings;

/** Loads the cryptography on another core, while a command reads its arguments and its profile. */
final class CryptoPreloader implements AutoCloseable {
  private static final Set<String> COMMANDS =
      Set.of("put", "get", "encrypt", "decrypt", "share", "mv");

  private final Thread thread;

  CryptoPreloader(String command) {
    thread = new Thread(CryptoPreloader::load);
    if (COMMANDS.contains(command)) {
      thread.start();
    }
  }

  /** Waits, so that no temporary copy of the pairing library is left behind. */
  @Override
  public void close() {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void load() {
    Pairings.best();
    try (FileKey key = FileKey.random()) {
      Payload.seal(key, InputStream.nullInputStream(), OutputStream.nullOutputStream());
    } catch (IOException | RuntimeException e) {
      // The command will meet the same failure, and report it.
    }
  }
}
