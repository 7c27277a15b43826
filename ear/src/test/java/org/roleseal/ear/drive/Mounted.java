package org.roleseal.ear.drive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.JsonNode;

/**
 * A folder at which one person mounts, each time in a process with 256 MiB of heap. Closing it, or
 * the end of the run, kills those and takes the mount away, which frees whoever waits for it.
 */
final class Mounted implements AutoCloseable {
  final Shell person;

  /** Outside the run's folder, which others walk. */
  final Path point = Files.createTempDirectory("roleseal mount ").toRealPath();

  /** The processes' temporary folder, in which a killed one leaves its socket. */
  final Path temporary = Files.createTempDirectory("roleseal temporary ");

  private final Path log = Stage.newFolder("mount").resolve("log");
  private final List<ProcessHandle> processes = new ArrayList<>();
  private final Thread atExit = new Thread(this::clear);
  private JsonNode report;

  Mounted(Shell person) throws IOException {
    this.person = person;
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  static void assumeFuse() {
    assumeTrue(Files.isWritable(Path.of("/dev/fuse")), "Skipped, as there is no /dev/fuse here.");
  }

  /** Returns once the command has said that the drive is there. */
  Mounted mount(String... options) throws IOException {
    Object[] words =
        Stream.concat(Stream.of("mount", point, "--json"), Stream.of(options)).toArray();
    ProcessBuilder command = person.process(words);
    command.command().add(1, "-Djava.io.tmpdir=" + temporary);
    Process process = command.redirectError(ProcessBuilder.Redirect.appendTo(log.toFile())).start();
    processes.add(process.toHandle());
    String said = process.inputReader(UTF_8).readLine();
    assertThat(said).as(this::log).isNotNull();
    report = OnADrive.json(said);
    ProcessHandle.of(report.path("pid").asLong()).ifPresent(processes::add);
    return this;
  }

  /** What the latest mount printed. */
  JsonNode report() {
    return report;
  }

  Path at(String name) {
    return point.resolve(name.substring(1));
  }

  boolean isMounted() throws IOException {
    return Files.readString(Path.of("/proc/self/mounts"))
        .contains(point.toString().replace(" ", "\\040") + " ");
  }

  String log() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  ProcessHandle process() {
    return processes.getLast();
  }

  void kill() {
    processes.forEach(ProcessHandle::destroyForcibly);
    OnADrive.soon(() -> assertThat(processes).noneMatch(one -> one.info().command().isPresent()));
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(atExit);
    clear();
  }

  private void clear() {
    processes.forEach(ProcessHandle::destroyForcibly);
    try {
      if (isMounted()) {
        new ProcessBuilder("fusermount3", "-uz", point.toString()).start().onExit().join();
      }
      Files.delete(point);
      new ProcessBuilder("rm", "-r", temporary.toString()).start().onExit().join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
