package org.roleseal.ear.drive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roleseal.ear.fixture.Stage;
import tools.jackson.databind.JsonNode;

/** {@code serve webdav} as a process, used by litmus and rclone. */
class WebDavIT extends OnADrive {
  private static String space;
  private static Process serving;
  private static String url;
  private static String user;
  private static String password;

  @BeforeAll
  static void serve() throws IOException {
    space = newSpace();
    Path log = Stage.newFolder("webdav").resolve("log");
    serving =
        archive
            .signIn(COLLEAGUE)
            .process("serve", "webdav", "--json")
            .redirectError(log.toFile())
            .start();
    String firstLine = serving.inputReader(UTF_8).readLine();
    assertThat(firstLine).as(Files.readString(log)).isNotNull();
    JsonNode said = json(firstLine);
    assertThat(said.propertyNames()).containsExactly("url", "user", "password");
    url = said.path("url").asString();
    user = said.path("user").asString();
    password = said.path("password").asString();
  }

  @AfterAll
  static void stop() {
    serving.destroyForcibly();
  }

  @ParameterizedTest
  @CsvSource({"basic, 16", "copymove, 13", "http, 4", "locks, 41", "props, 30"})
  void litmusPasses(String suite, int tests) throws IOException {
    String folder = url + space.substring(1) + "/";

    String said = run("env", "TESTS=" + suite, "litmus", folder, user, password);

    assertThat(said)
        .contains("of " + tests + " tests run: " + tests + " passed")
        .doesNotContain("WARNING");
  }

  @Test
  void aSpaceIsNotEmptiedByAnAttemptToRemoveItAndAFileMovesToAnother() throws IOException {
    String other = newSpace();
    store(other + "/kept", "stays");
    soon(() -> assertThat(status("GET", other + "/kept")).isEqualTo("200"));

    assertThat(status("DELETE", other + "/")).isEqualTo("403");
    assertThat(status("MOVE", other + "/kept", "-HDestination: " + space + "/moved"))
        .isEqualTo("201");

    soon(() -> assertThat(stored(space + "/moved")).isEqualTo("stays"));
    soon(() -> assertThat(storedNames(other)).isEmpty());
  }

  @Test
  void aRefusalAFullQuotaAndAnOutageEachHaveTheirStatus() throws IOException {
    String small = newSpace();
    server.spaces().setQuota(small.substring(1), (long) MIB);
    store(small + "/withdrawn", "recalled");
    observer.ok("recall", small + "/withdrawn");
    store(small + "/faraway", "not fetched yet");
    Files.write(local.resolve("bulky"), new byte[MIB + 1]);
    soon(() -> assertThat(status("PROPFIND", small + "/faraway")).isEqualTo("207"));

    assertThat(status("GET", small + "/withdrawn")).isEqualTo("403");
    assertThat(status("PUT", small + "/bulky", "-Tbulky")).isEqualTo("507");
    try (Closeable _ = outage()) {
      assertThat(status("GET", small + "/faraway")).isEqualTo("503");
    }
  }

  private String status(String method, String name, String... more) throws IOException {
    Stream<String> curl =
        Stream.of("curl", "-sS", "--noproxy", "*", "-oanswer", "-w%{http_code}", "-X" + method);
    Stream<String> where = Stream.of("-u" + user + ":" + password, url + name.substring(1));
    return run(Stream.of(curl, Stream.of(more), where).flatMap(words -> words).toArray());
  }

  @Test
  void rcloneStoresAFolderAndFindsItTheSame() throws IOException {
    Path tree = sampleTree();
    String obscured = run("rclone", "--config=", "obscure", password).strip();
    Files.writeString(
        local.resolve("rclone.conf"),
        "[drive]\ntype = webdav\nurl = %s\nuser = %s\npass = %s\n".formatted(url, user, obscured));
    String remote = "drive:" + space + "/tree";

    run("rclone", "--config=rclone.conf", "copy", tree, remote);

    assertThat(run("rclone", "--config=rclone.conf", "check", "--download", tree, remote))
        .contains(" 0 differences found", " 10 matching files");
    soon(
        () -> {
          observer.ok("get", "-r", space + "/tree", "-o", local.resolve("copy"));
          run("diff", "--recursive", tree, "copy");
        });
  }
}
