package org.roleseal.bench.command;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs programs to their end, in one folder. Any failure ends the benchmark. */
record Programs(Path folder, Map<String, String> variables) {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

  void run(Object... words) throws IOException {
    check(start(log(), words), words);
  }

  /** What it printed. */
  String ask(Object... words) throws IOException {
    run(words);
    return Files.readString(log()).strip();
  }

  /** Runs it, and gives the most MiB that it was seen to hold in memory. */
  long peakOf(Object... words) throws IOException {
    Process process = start(log(), words);
    long peak = 0;
    try {
      do {
        peak = Math.max(peak, peakKib(process));
      } while (!process.waitFor(Duration.ofMillis(50)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The benchmark was interrupted.");
    }
    check(process, words);
    return Math.ceilDiv(peak, 1024);
  }

  /** Starts a program that runs until the caller ends it. */
  Process serve(String logName, Object... words) throws IOException {
    return start(folder.resolve(logName), words);
  }

  private Process start(Path log, Object... words) throws IOException {
    var builder = new ProcessBuilder(Stream.of(words).map(Object::toString).toList());
    builder.environment().putAll(variables);
    return builder
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private void check(Process process, Object... words) throws IOException {
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(words[0] + " failed: " + Files.readString(log()));
    }
  }

  private Path log() {
    return folder.resolve("printed");
  }

  static long peakKib(Process process) {
    try {
      Matcher line = PEAK.matcher(Files.readString(Path.of("/proc", "" + process.pid(), "status")));
      return line.find() ? Long.parseLong(line.group(1)) : 0;
    } catch (IOException ended) {
      return 0;
    }
  }
}
