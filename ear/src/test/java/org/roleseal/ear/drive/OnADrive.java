package org.roleseal.ear.drive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.Archive;
import org.roleseal.ear.fixture.Programs;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Two people at a server behind a valve. A test runs on a thread of its own, so that one which
 * hangs on a drive fails.
 */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class OnADrive {
  static final String MANAGER = "admin";
  static final String COLLEAGUE = "newcomer";
  static final int MIB = 1 << 20;

  static Archive archive;

  /** The manager on a device with no drive, who sees only what is stored. */
  static Shell observer;

  static Roleseal server;

  @TempDir Path local;

  @BeforeAll
  static void startServer() throws IOException {
    archive = Archive.shared();
    observer = archive.keeper;
    server = observer.client();
  }

  /** Makes a space that both edit, and returns its name with the slash before it. */
  static String newSpace() throws IOException {
    String name = Staff.unique("drive");
    server.spaces().create(name);
    server.spaces().allow(name, Grantee.user(COLLEAGUE), SpaceRight.EDIT);
    return "/" + name;
  }

  static void store(String name, String content) throws IOException {
    server.files().put(name, new ByteArrayInputStream(content.getBytes(UTF_8)));
  }

  static String stored(String name) throws IOException {
    return new String(WholeFiles.get(server, name), UTF_8);
  }

  static List<String> storedNames(String folder) {
    return observer
        .ok("ls", folder, "--json")
        .json()
        .valueStream()
        .map(entry -> entry.path("name").asString().substring(folder.length() + 1))
        .toList();
  }

  static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).toList();
    }
  }

  /** Until this is closed, every connection to the server breaks. */
  static Closeable outage() {
    return archive.valve.breakAfter(archive.valve.up, -1);
  }

  static void soon(ThrowingRunnable holds) {
    within(Duration.ofMinutes(1), holds);
  }

  static void within(Duration time, ThrowingRunnable holds) {
    await().atMost(time).ignoreExceptions().untilAsserted(holds);
  }

  /** Runs somebody else's program, which must succeed, and gives what it printed. */
  String run(Object... words) throws IOException {
    return Programs.succeed(program(words));
  }

  /** Runs a line of the shell, which must fail. The error code shows in the C library's words. */
  String failing(String line, Object... arguments) throws IOException {
    Object[] words =
        Stream.concat(Stream.of("sh", "-c", line, "sh"), Stream.of(arguments)).toArray();
    Process process = program(words).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(said).isNotZero();
    return said;
  }

  ProcessBuilder program(Object... words) {
    var builder = new ProcessBuilder(Stream.of(words).map(Object::toString).toList());
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.environment().put("HOME", local.toString());
    return builder.directory(local.toFile());
  }

  /** A folder with files that are empty, small and of several pieces, under awkward names. */
  Path sampleTree() throws IOException {
    Path tree = local.resolve("tree");
    Path inner = Files.createDirectories(tree.resolve("sites/Zürich & Genève"));
    Files.createFile(tree.resolve("empty"));
    Files.write(tree.resolve("scan #1 (100%).bin"), WholeFiles.random(3 * MIB + 17));
    for (int number = 1; number <= 8; number++) {
      Files.write(inner.resolve("visit+" + number + ".csv"), WholeFiles.random(1000 * number));
    }
    return tree;
  }

  static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }
}
