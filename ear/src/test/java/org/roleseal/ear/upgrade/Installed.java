package org.roleseal.ear.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.roleseal.fixture.Shell.SIGN_IN_PAGE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.Programs;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Person;

/** A package on one machine. Every command is a process of the package's own launcher. */
final class Installed {
  final Path root = Stage.newFolder("opt").resolve("roleseal");
  private final Path home;

  /** Machines with the same {@code home} stand for one person's, before and after its upgrade. */
  Installed(Path archive, Path home) throws IOException {
    this.home = home;
    unpack(archive);
  }

  /** Unpacks a package in place of the one that is there, by the manual's commands. */
  void unpack(Path archive) throws IOException {
    String line =
        """
        rm -rf "$1" && mkdir "$1"
        tar -xzf "$2" -C "$1" --strip-components=1
        """;
    Programs.succeed(new ProcessBuilder("sh", "-ec", line, "sh", "" + root, "" + archive));
  }

  Shell.Result run(String profile, Object... arguments) {
    return start(profile, arguments).end();
  }

  Shell.Result ok(String profile, Object... arguments) {
    Shell.Result result = run(profile, arguments);
    assertThat(result.exit()).as(result.err()).isZero();
    return result;
  }

  /** Runs a command that must fail with this code, and returns its message. */
  String fails(int exit, String profile, Object... arguments) {
    Shell.Result result = run(profile, arguments);
    assertThat(result.exit()).as(result.err()).isEqualTo(exit);
    return result.err();
  }

  Shell.Result server(Path folder, Object... arguments) {
    return ok("operator", onServer(folder, arguments));
  }

  static Object[] onServer(Path folder, Object... arguments) {
    return Stream.concat(Stream.of("server", "--dir", folder), Stream.of(arguments)).toArray();
  }

  /** The profile's name ends in the account's. */
  void login(String profile, URI server) {
    Running login = start(profile, "login", server);
    login.awaitMessage(SIGN_IN_PAGE);
    String page =
        SIGN_IN_PAGE.matcher(login.err()).results().map(MatchResult::group).findAny().orElseThrow();
    Person.confirmDevice(URI.create(page), profile.replaceFirst(".*-", ""), Staff.PASSWORD);
    assertThat(login.end().exit()).as(login.err()).isZero();
  }

  Running start(String profile, Object... arguments) {
    var builder = new ProcessBuilder(root.resolve("bin/roleseal").toString());
    Stream.of(arguments).forEach(argument -> builder.command().add(argument.toString()));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("ROLESEAL_HOME", home.toString());
    builder.environment().put("ROLESEAL_PROFILE", profile);
    builder.environment().put("ROLESEAL_CACHE", "off");
    builder.environment().put("ROLESEAL_JVM_OPTIONS", "-XX:TieredStopAtLevel=1");
    Path output = Stage.newFolder("process");
    builder.redirectOutput(output.resolve("out").toFile());
    builder.redirectError(output.resolve("err").toFile());
    try {
      Files.writeString(output.resolve("command"), profile + ": " + builder.command() + "\n");
      Process process = builder.start();
      process.getOutputStream().close();
      return new Running(process, output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  record Running(Process process, Path output) {
    String err() {
      return read("err");
    }

    /** Waits for it to print this, on either stream. */
    void awaitMessage(Pattern message) {
      await()
          .pollInterval(Duration.ofMillis(5))
          .atMost(Duration.ofMinutes(3))
          .until(() -> !process.isAlive() || message.matcher(read("out") + err()).find());
      assertThat(read("out") + err()).containsPattern(message);
    }

    /** With all that it has started, and no chance to tidy up. */
    void kill() {
      var all = Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
      all.forEach(ProcessHandle::destroyForcibly);
      all.forEach(one -> one.onExit().join());
    }

    Shell.Result end() {
      int exit = process.onExit().join().exitValue();
      return new Shell.Result(exit, Bytes.of(bytes("out")), err());
    }

    private String read(String stream) {
      return new String(bytes(stream), UTF_8);
    }

    private byte[] bytes(String stream) {
      try {
        return Files.readAllBytes(output.resolve(stream));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
