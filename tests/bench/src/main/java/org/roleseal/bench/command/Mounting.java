package org.roleseal.bench.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** A program that keeps a folder mounted until this is closed, or the run ends. */
final class Mounting implements AutoCloseable {
  private final Process process;
  private final Thread stopping;

  /** Returns once the folder shows the entry with this name. */
  Mounting(Programs programs, String folder, String name, Object... command) throws IOException {
    Path point = Files.createDirectories(programs.folder().resolve(folder));
    process = programs.serve(folder + ".log", command);
    stopping = new Thread(this::stop);
    Runtime.getRuntime().addShutdownHook(stopping);
    for (int attempt = 1; !Files.exists(point.resolve(name)); attempt++) {
      if (attempt == 600 || !process.isAlive()) {
        throw new IOException(
            "Nothing is mounted: " + Files.readString(point.resolveSibling(folder + ".log")));
      }
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
  }

  long peakMib() {
    return Math.ceilDiv(Programs.peakKib(process), 1024);
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(stopping);
    stop();
  }

  /** Both programs unmount when they are asked to end. */
  private void stop() {
    process.destroy();
    process.onExit().join();
  }
}
