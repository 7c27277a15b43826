package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.roleseal.ear.fixture.Organisation.HASTY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.LaunchException;
import org.roleseal.launcher.Lifetime;
import org.roleseal.launcher.Server;

/** A server as the demo runs it: the plain EAR, and no management port. */
class LauncherIT {
  @Test
  void aServerStopsByItsFolderAndStartsAgainWithTheSameKey() throws Exception {
    var server = new Server(Stage.INSTALLATION, HASTY.embeddedOptions());
    Path folder = server.options().folder();
    Path key = folder.resolve("secrets/sealing.key");
    try {
      server.start(Lifetime.DETACHED);
      server.awaitReady();
      assertThatThrownBy(() -> server.start(Lifetime.ATTACHED))
          .hasMessageContaining("already running");
      assertThat(permissions(folder)).isEqualTo("rwx------");
      assertThat(permissions(key)).isEqualTo("rw-------");
      String firstKey = Files.readString(key);

      Server.stopIn(folder);
      assertThat(server.isRunning()).isFalse();
      assertThat(server.log()).content().contains("WFLYSRV0050").doesNotContain("ERROR");

      server.start(Lifetime.ATTACHED);
      server.awaitReady();
      assertThat(key).hasContent(firstKey);
      assertTokensRunOut(server);
    } finally {
      server.stop();
    }
    Files.delete(key);
    assertThatThrownBy(() -> server.start(Lifetime.ATTACHED)).hasMessageContaining("sealing key");
  }

  @Test
  void aWrongSettingStopsTheStartWithItsName() {
    assertThatThrownBy(() -> Organisation.start(HASTY.serverOptions().withSetting("lease", "soon")))
        .isInstanceOf(LaunchException.class)
        .hasMessageContaining("(The setting roleseal.lease");
  }

  private static void assertTokensRunOut(Server server) throws InterruptedException {
    String token = HASTY.token("newcomer", Side.GATEWAY);
    Thread.sleep(HASTY.realm().tokenLifetime().plusSeconds(1));
    assertThat(Call.to(server.url(), "/api/v1/openapi.json").token(token).get().status())
        .isEqualTo(401);
    String fresh = HASTY.token("newcomer", Side.GATEWAY);
    assertThat(Call.to(server.url(), "/api/v1/openapi.json").token(fresh).get().status())
        .isEqualTo(200);
  }

  private static String permissions(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
