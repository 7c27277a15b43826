package org.roleseal.ear.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.BriefJvm;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.ReportFields;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Server;
import org.roleseal.testbed.Frozen;
import tools.jackson.databind.json.JsonMapper;

/** The demo as a newcomer runs it, with its own Keycloak. */
@SecondLane
@OwnStorage
class DemoIT {
  private final Path dir = Stage.newFolder("demo");

  @AfterEach
  void stop() {
    as("none").ok("demo", "stop", "--dir", dir);
  }

  @Test
  void itWalksAndLeavesEveryAccountSignedIn() throws Exception {
    String printed = demo("--detach", "--json");
    assertThat(printed)
        .contains(
            "blst on the devices, blst at the hospital, blst at the institute",
            "Every step did what it should.");
    String directions = Files.readString(dir.resolve("demo.json"));
    assertConsoleIsServed(
        JsonMapper.shared().readTree(directions).at("/hospital/console").asString());
    assertThat(as("hospital-admin").ok("members", "list", "--json").json().valueStream())
        .hasSize(8)
        .allMatch(member -> member.path("user").equals(member.path("role")));
    as("hospital-surgeon")
        .ok(
            "put",
            Files.writeString(dir.resolve("trial.csv"), "a,b"),
            "--to",
            "surgeon",
            "--to",
            "institute/researcher");
    as("none").fails(2, "demo", "--dir", dir, "--check");
    killAndCheckTheHospital();
    new DemoTour(dir).workWithFiles();
    new DemoTour(dir).administer();

    var reports = new ReportFields().let("DIR", dir);
    String report = printed.lines().filter(line -> line.startsWith("{")).findAny().orElseThrow();
    reports.note("demo --dir DIR --detach", JsonMapper.shared().readTree(report));
    reports.run(as("none"), "demo stop --dir DIR");
    assertThat(Frozen.lost("demo-reports.txt", reports.lines())).isEmpty();
    as("institute-dean").fails(6, "ls");
    assertThat(as("none").fails(2, "demo", "--dir", dir, "--zones")).contains("without zones");
  }

  @Test
  @Tag("long")
  void itStartsAgainAsItWas() throws Exception {
    itWalksAndLeavesEveryAccountSignedIn();
    String directions = Files.readString(dir.resolve("demo.json"));

    demo("--detach");

    assertThat(dir.resolve("demo.json")).hasContent(directions);
    // The tour had revoked both the newcomer and their device.
    assertThat(as("hospital-newcomer").ok("ls", "--json").json()).isEmpty();
    assertThat(as("institute-dean").ok("get", "trial.csv", "-o", "-").text()).isEqualTo("a,b");
  }

  @Test
  @Tag("long")
  void itWalksWithTheHospitalInTwoZones() throws Exception {
    assertThat(demo("--zones", "--check"))
        .contains("public zone", "Every step did what it should.");
    assertThat(dir.resolve("hospital-public/data/store")).isNotEmptyDirectory();
    assertThat(dir.resolve("hospital/data/store")).doesNotExist();
  }

  private void killAndCheckTheHospital() throws Exception {
    Path hospital = dir.resolve("hospital");
    long institute = pidOf("institute");
    assertThat(as("none").fails(2, "server", "check")).contains(hospital.toString());
    assertThat(as("none").ok("server", "check", "--dir", hospital).err())
        .contains("Nothing is missing or damaged");

    ProcessHandle.of(pidOf("hospital")).orElseThrow().destroyForcibly();
    await().until(() -> !Server.isRunningIn(hospital));
    // A killed process counts as gone a moment before it lets go of its databases.
    await().untilAsserted(() -> as("none").ok("server", "check", "--dir", hospital));
    assertThat(demo("--detach")).contains("servers that have ended");

    assertThat(pidOf("institute")).isEqualTo(institute);
    assertThat(as("institute-dean").ok("get", "trial.csv", "-o", "-").text()).isEqualTo("a,b");
  }

  private long pidOf(String server) throws Exception {
    return Long.parseLong(Files.readString(dir.resolve(server + "/server.pid")).split(" ", 2)[0]);
  }

  private String demo(String... options) throws Exception {
    Path log = Files.createTempFile(dir, "demo", ".log");
    ProcessBuilder command =
        as("none")
            .processFrom(
                Stage.CHECKOUT,
                Stream.concat(Stream.of("demo", "--dir", dir), Stream.of(options)).toArray());
    command.environment().put("JAVA_TOOL_OPTIONS", BriefJvm.options());
    Process demo = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    int exit = demo.waitFor();
    assertThat(exit).as(Files.readString(log)).isZero();
    return Files.readString(log);
  }

  private Shell as(String profile) {
    return new Shell(dir.resolve("home"), profile);
  }

  private static void assertConsoleIsServed(String address) {
    if (!Boolean.getBoolean("skipConsole")) {
      assertThat(Call.to(URI.create(address), "").get().body()).contains("<title>Roleseal</title>");
    }
  }
}
