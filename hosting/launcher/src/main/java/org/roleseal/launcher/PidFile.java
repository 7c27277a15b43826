package org.roleseal.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names a process by its id and its start time, since the system gives an id out again. */
record PidFile(Path path) {
  private static final Pattern CONTENT = Pattern.compile("(\\d{1,18}) (\\d{1,18})");

  // Each program works a start time out from the boot time, which moves as the clock is corrected.
  private static final Duration TOLERANCE = Duration.ofSeconds(5);

  void write(ProcessHandle process) throws IOException {
    Instant started = process.info().startInstant().orElseGet(Instant::now);
    PrivateFiles.write(path, process.pid() + " " + started.toEpochMilli() + "\n");
  }

  /** The process, if it still runs. */
  Optional<ProcessHandle> process() {
    Matcher fields = CONTENT.matcher(read());
    if (!fields.matches()) {
      return Optional.empty();
    }
    Instant started = Instant.ofEpochMilli(Long.parseLong(fields.group(2)));
    return ProcessHandle.of(Long.parseLong(fields.group(1)))
        .filter(process -> runsSince(process.info(), started));
  }

  private String read() {
    try {
      return Files.exists(path) ? Files.readString(path).strip() : "";
    } catch (IOException e) {
      throw new LaunchException("Cannot read " + path + ": check its owner and permissions.", e);
    }
  }

  // A process that has ended, but that no parent has collected, has an id and no command.
  private static boolean runsSince(ProcessHandle.Info process, Instant started) {
    return process.command().isPresent()
        && process
            .startInstant()
            .filter(actual -> Duration.between(actual, started).abs().compareTo(TOLERANCE) <= 0)
            .isPresent();
  }
}
