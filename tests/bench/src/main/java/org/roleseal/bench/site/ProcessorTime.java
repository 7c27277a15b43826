package org.roleseal.bench.site;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/** What other processes have used of the processors, as Linux counts it. */
final class ProcessorTime {
  private static final Duration TICK = Duration.ofMillis(10);

  /** Places in a stat line after the name: a process's own two times, then its ended children's. */
  private static final int OWN = 11;

  private static final int OF_ENDED_CHILDREN = 13;

  private ProcessorTime() {}

  /** A JVM that has run for long compiles nothing more. Garbage collection does count. */
  static Duration withoutCompilers(ProcessHandle jvm) throws IOException {
    long ticks = ticks(folder(jvm), OWN);
    try (Stream<Path> threads = Files.list(folder(jvm).resolve("task"))) {
      for (Path thread : threads.toList()) {
        if (read(thread.resolve("comm")).contains("Compiler")) {
          ticks -= ticks(thread, OWN);
        }
      }
    }
    return TICK.multipliedBy(ticks);
  }

  static Duration withChildren(ProcessHandle parent) {
    return TICK.multipliedBy(
        Stream.concat(Stream.of(parent), parent.children())
            .map(ProcessorTime::folder)
            .mapToLong(folder -> ticks(folder, OWN) + ticks(folder, OF_ENDED_CHILDREN))
            .sum());
  }

  static String commandLine(ProcessHandle process) {
    return read(folder(process).resolve("cmdline"));
  }

  private static long ticks(Path folder, int place) {
    String stat = read(folder.resolve("stat"));
    return Stream.of(stat.substring(stat.lastIndexOf(')') + 1).strip().split(" "))
        .skip(place)
        .limit(2)
        .mapToLong(Long::parseLong)
        .sum();
  }

  private static Path folder(ProcessHandle process) {
    return Path.of("/proc", Long.toString(process.pid()));
  }

  /** Empty for a process or thread that has just ended. */
  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      return "";
    }
  }
}
