package org.roleseal.ear.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.ear.fixture.Machine;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Loopback;

/** An embedded server whose data is on a small disk, which only its own processes see. */
@SecondLane
@OwnStorage
class FullDiskIT {
  private static final Organisation REALM = Organisation.CLINIC;
  private static final String MOUNT =
      "mount -t tmpfs -o size=100m,mode=700 data \"$0\" && exec \"$@\"";

  private final Machine machine = Machine.ofNewFolder("small-disk");
  private final URI url = Loopback.address(Loopback.freePort());
  private Path filler;
  private Shell admin;

  @BeforeEach
  void start() throws IOException {
    assumeTrue(System.getProperty("os.name").equals("Linux"), "The disk needs Linux's namespaces.");
    machine.init(REALM, url);
    Path data = Files.createDirectories(machine.folder().resolve("data"));
    ProcessBuilder command = machine.process("start");
    command
        .command()
        .addAll(
            0,
            List.of("unshare", "--map-root-user", "--mount", "sh", "-c", MOUNT, data.toString()));
    Path log = machine.folder().resolveSibling("command.log");
    Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    await()
        .atMost(Duration.ofMinutes(4))
        .until(() -> !process.isAlive() || Files.readString(log).contains("is ready"));
    assertThat(log).content().contains("is ready");
    filler = Path.of("/proc/" + process.pid() + "/root" + data, "filler");
    admin =
        new Shell(Stage.newFolder("home"), "admin").login(url, "admin", REALM.password("admin"));
  }

  @AfterEach
  void stop() {
    machine.stop();
  }

  @Test
  void itIsNamedLosesNothingAndNeedsNoRestart(@TempDir Path folder) throws IOException {
    Path note = Files.writeString(folder.resolve("note"), "note");
    Path scan = Files.write(folder.resolve("scan"), WholeFiles.random(100_000));
    admin.ok("roles", "add", "surgeon");
    admin.ok("members", "grant", "admin", "surgeon");
    admin.ok("put", note, "--to", "surgeon");

    fillAllBut(32 << 20);
    assertThat(admin.fails(6, "put", scan, "--to", "surgeon")).contains("disk is full");
    assertThat(admin.ok("get", "note", "-o-").text()).isEqualTo("note");
    admin.ok("roles", "add", "meanwhile");

    fillAllBut(0);
    List<String> added = addRolesUntilTheDatabaseIsFull();
    Shell.Result open = admin.run("get", "note", "-o-");
    assertThat(open.exit()).as(open.err()).isIn(0, 6);

    Files.delete(filler);
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> admin.ok("roles", "add", "afterwards"));
    admin.ok("put", scan, "--to", "surgeon");
    assertThat(admin.ok("get", "note", "-o-").text()).isEqualTo("note");
    assertThat(admin.client().roles().list()).extracting(RoleInfo::name).containsAll(added);
    admin.ok("audit", "verify");
  }

  /** H2 first uses up the room that it has in its file. */
  private List<String> addRolesUntilTheDatabaseIsFull() {
    List<String> added = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      Shell.Result result = admin.run("roles", "add", "role-" + i);
      if (result.exit() != 0) {
        assertThat(result.exit()).as(result.err()).isEqualTo(6);
        assertThat(result.err()).containsAnyOf("disk is full", "not yet in effect");
        return added;
      }
      added.add("role-" + i);
    }
    throw new AssertionError("The database never ran out of room.");
  }

  private void fillAllBut(int spare) throws IOException {
    try (FileChannel file =
        FileChannel.open(filler, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 1 << 15; i++) {
                  file.write(ByteBuffer.allocate(4096));
                }
              })
          .isInstanceOf(IOException.class);
      file.truncate(file.size() - spare);
    }
  }
}
