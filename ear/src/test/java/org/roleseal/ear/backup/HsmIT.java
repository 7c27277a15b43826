package org.roleseal.ear.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.BackupKey;
import org.roleseal.ear.fixture.Machine;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.SoftHsm;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Loopback;
import org.roleseal.settings.SealingKeyFile;

/** A real server whose sealing key SoftHSM locks, from its set-up to the loss of its token. */
@SecondLane
@OwnStorage
class HsmIT {
  private static final byte[] NOTES = WholeFiles.random(1000);

  private final SoftHsm hsm = new SoftHsm(Stage.newFolder("hsm"));
  private final BackupKey spare = BackupKey.make();
  private final BackupKey backups = BackupKey.make();
  private final URI address = Loopback.address(Loopback.freePort());
  private final Site site = new Site(Organisation.CLINIC, address);
  private final Machine first = Machine.ofNewFolder("locked");
  private final Machine second = Machine.ofNewFolder("relocked");

  HsmIT() throws IOException {}

  @AfterEach
  void stop() {
    first.stop();
    second.stop();
  }

  @Test
  void itStartsOnlyWithItsTokenAndComesBackWithTheSpareKey() throws Exception {
    Map<String, String> token = hsm.newToken(spare.recipient());
    init(token);
    run(0, first, "start", "--detach");
    site.chain("nurse");
    WholeFiles.put(site.grant("nurse", "nurse"), "notes", NOTES, "nurse");
    assertThat(site.admin().status().authorityKeyInHsm()).isTrue();
    Path backup = Stage.newFolder("kept").resolve("backup.age");
    run(0, first, "backup", "--to", backups.recipient(), "-o", backup);
    first.stop();
    assertFolderHoldsNeitherKeyNorPin(Path.of(token.get("hsm-pin-file")));

    hsm.loseTokens();
    assertThat(run(6, first, "start", "--detach")).contains("The HSM's token", "cannot be used");

    Map<String, String> newToken = hsm.newToken(spare.recipient());
    Object[] restore = {"restore", backup, "-i", backups.file(), "--spare-key", spare.file()};
    run(0, second, Machine.setting(newToken, restore));
    assertThat(run(0, second, "rotate", "--sealing-key", "--spare-key", spare.file()))
        .contains("locked by the token's key");
    run(0, second, "start", "--detach");
    assertThat(WholeFiles.get(site.as("nurse"), "notes")).isEqualTo(NOTES);
  }

  private void init(Map<String, String> token) throws Exception {
    Map<String, String> settings = new HashMap<>(token);
    settings.put("port", Integer.toString(address.getPort()));
    settings.put("heap", "256MiB");
    Object[] init = {
      "init",
      "--organisation=" + Organisation.CLINIC.realm().name(),
      "--url=" + address,
      "--issuer=" + Organisation.CLINIC.issuer()
    };
    run(0, first, Machine.setting(settings, init));
    Files.writeString(
        first.folder().resolve("secrets/directory.secret"),
        Organisation.CLINIC.realm().directorySecret().reveal());
  }

  private void assertFolderHoldsNeitherKeyNorPin(Path pinFile) throws IOException {
    var file = new SealingKeyFile(first.sealingKey());
    byte[] key = file.locked().orElseThrow().open(null, List.of(spare.identity())).reveal();
    Haystack folder = Haystack.ofFolder(first.folder(), path -> !isProgram(path));
    assertThat(folder.contains(key)).isFalse();
    assertThat(folder.contains(Files.readString(pinFile).strip().getBytes(UTF_8))).isFalse();
  }

  private static boolean isProgram(Path path) {
    return path.toString().matches(".*(\\.ear|\\.jar|\\.war|/wildfly/(tmp|data/content)/.*)");
  }

  /** Each command is a process, since SoftHSM looks for its tokens only once in each. */
  private String run(int exit, Machine machine, Object... arguments) throws Exception {
    Path printed = Stage.newFolder("printed").resolve("command.log");
    Process command =
        hsm.visibleTo(machine.process(arguments))
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile())
            .start();
    int actual = command.waitFor();
    assertThat(actual).as(Files.readString(printed)).isEqualTo(exit);
    return Files.readString(printed);
  }
}
