package org.roleseal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** A server's process in the background. Its folder has its pid file and its log. */
final class Daemon {
  private static final Duration START_LIMIT = Duration.ofMinutes(6);
  private static final Duration STOP_LIMIT = Duration.ofMinutes(1);

  private static final Duration PORT_LIMIT = Duration.ofSeconds(5);

  private final String title;
  private final Path folder;
  private final PidFile pidFile;

  Daemon(String title, Path folder) {
    this.title = title;
    this.folder = folder;
    this.pidFile = new PidFile(folder.resolve("server.pid"));
  }

  /** The command of the JVM that runs this program. */
  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  String title() {
    return title;
  }

  Path log() {
    return folder.resolve("server.log");
  }

  boolean isRunning() {
    return pidFile.process().isPresent();
  }

  /** Comes before any change to the folder, which a running server would be using. */
  void checkCanStart(InetSocketAddress socket) {
    if (isRunning()) {
      throw new LaunchException(title + " is already running in " + folder + ": stop it first.");
    }
    // A killed process counts as gone a moment before its last thread lets go of the port.
    if (!waitFor(() -> Loopback.isFree(socket), PORT_LIMIT)) {
      throw new LaunchException(
          title
              + " needs port "
              + socket.getPort()
              + ", which is in use or reserved: stop the program that has it, or choose another.");
    }
  }

  void start(ProcessBuilder builder, Lifetime lifetime) throws IOException {
    if (Files.exists(log())) {
      Files.move(log(), folder.resolve("server.previous.log"), StandardCopyOption.REPLACE_EXISTING);
    }
    PrivateFiles.write(log(), "");
    if (lifetime == Lifetime.DETACHED) {
      builder.command(Lifetime.detached(builder.command()));
    }
    Process process = spawn(builder.redirectOutput(log().toFile()));
    if (lifetime == Lifetime.ATTACHED) {
      try {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopIfStill(process)));
      } catch (IllegalStateException alreadyEnding) {
        // Nothing would stop it later.
        process.destroyForcibly();
        throw alreadyEnding;
      }
    }
  }

  Process spawn(ProcessBuilder builder) throws IOException {
    Process process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    pidFile.write(process.toHandle());
    return process;
  }

  /** Waits until it is ready. Otherwise stops it, and throws the cause that its log gives. */
  void await(BooleanSupplier ready, Predicate<String> logShowsFailure) {
    BooleanSupplier failed = () -> !isRunning() || logShowsFailure.test(readLog());
    boolean settled = waitFor(() -> failed.getAsBoolean() || ready.getAsBoolean(), START_LIMIT);
    if (!settled || failed.getAsBoolean()) {
      String log = readLog();
      String last = log.lines().reduce((earlier, later) -> later).orElse("it exited");
      String cause = BootLog.cause(log).orElse(settled ? last : "it took too long");
      stop();
      throw new LaunchException(title + " did not start (" + cause + "): see " + log() + ".");
    }
  }

  /** Asks it to shut down and waits; kills it only if it does not. */
  void stop() {
    pidFile.process().ifPresent(ProcessHandle::destroy);
    if (!waitFor(() -> !isRunning(), STOP_LIMIT)) {
      kill();
    }
  }

  void kill() {
    pidFile.process().ifPresent(ProcessHandle::destroyForcibly);
    if (!waitFor(() -> !isRunning(), STOP_LIMIT)) {
      throw new LaunchException(
          title + " does not stop: end the process in " + pidFile.path() + ".");
    }
  }

  void stopIfStill(Process process) {
    if (process.isAlive()) {
      stop();
    }
  }

  String readLog() {
    try {
      return new String(Files.readAllBytes(log()), UTF_8);
    } catch (IOException e) {
      throw new LaunchException("Cannot read " + log() + ": start the server first.", e);
    }
  }

  private static boolean waitFor(BooleanSupplier condition, Duration limit) {
    long start = System.nanoTime();
    try {
      while (!condition.getAsBoolean()) {
        if (System.nanoTime() - start > limit.toNanos()) {
          return false;
        }
        Thread.sleep(200);
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new LaunchException("Interrupted while waiting for a server.", e);
    }
  }
}
