package org.roleseal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Stays with a server's process, and passes on its log and the signal to end. */
final class Foreground {
  // As the shell counts an end by SIGHUP, SIGINT or SIGTERM, each of which is a clean shutdown.
  private static final Set<Integer> STOPPED = Set.of(0, 129, 130, 143);
  private static final int MOST_KEPT = 1 << 20;

  private final Daemon daemon;
  private final Consumer<String> log;
  private final StringBuilder bootLog = new StringBuilder();
  private final CompletableFuture<Boolean> drained = new CompletableFuture<>();
  private boolean ready;
  private boolean failed;

  Foreground(Daemon daemon, Consumer<String> log) {
    this.daemon = daemon;
    this.log = log;
  }

  void run(
      ProcessBuilder builder,
      Predicate<String> started,
      Predicate<String> fails,
      Runnable whenReady)
      throws IOException {
    Process process = daemon.spawn(builder);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process)));
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line; (line = lines.readLine()) != null; ) {
        log.accept(line);
        if (!ready && !failed) {
          watchBoot(line, started, fails, whenReady);
        }
      }
    } finally {
      drained.complete(true);
    }
    checkEnd(process.onExit().join().exitValue());
  }

  private void watchBoot(
      String line, Predicate<String> started, Predicate<String> fails, Runnable whenReady) {
    if (bootLog.length() < MOST_KEPT) {
      bootLog.append(line).append('\n');
    }
    if (fails.test(line)) {
      // WildFly would stay up without its application.
      failed = true;
      Thread.ofVirtual().start(daemon::stop);
    } else if (started.test(line)) {
      ready = true;
      whenReady.run();
    }
  }

  private void checkEnd(int status) {
    if (failed || (!ready && !STOPPED.contains(status))) {
      String cause = BootLog.cause(bootLog.toString()).orElse("it exited");
      throw new LaunchException(daemon.title() + " did not start (" + cause + "): see its log.");
    } else if (!STOPPED.contains(status)) {
      throw new LaunchException(daemon.title() + " ended with status " + status + ": see its log.");
    }
  }

  private void stop(Process process) {
    daemon.stopIfStill(process);
    drained.completeOnTimeout(false, 5, TimeUnit.SECONDS).join();
  }
}
