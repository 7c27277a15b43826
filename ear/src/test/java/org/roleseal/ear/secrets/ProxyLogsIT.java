package org.roleseal.ear.secrets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.Nginx;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.Loopback;

/** What the shipped nginx site logs of a program that puts names in its addresses. */
@OwnStorage
class ProxyLogsIT {
  @Test
  void aNodeThatIsDownShowsAndTheNameDoesNot() throws IOException {
    int down = Loopback.freePort();
    try (Nginx nginx = Nginx.plain("").start(down)) {
      assertThat(Call.to(nginx.url(), "/api/v1/gateway/files?name=diagnosis").get().status())
          .isEqualTo(502);

      await()
          .untilAsserted(
              () -> assertThat(nginx.accessLog()).content().contains("502 127.0.0.1:" + down));
      assertThat(nginx.accessLog()).content().doesNotContain("diagnosis");
      assertThat(nginx.accessLog().resolveSibling("error.log"))
          .content()
          .doesNotContain("diagnosis");
    }
  }
}
