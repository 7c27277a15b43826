package org.roleseal.ear.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.roleseal.ear.fixture.Nginx;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.StalledCallers;
import org.roleseal.fixture.Call;

/** The shipped site, in front of a node that takes requests and never answers. */
@OwnStorage
class NginxLimitsIT {
  @Test
  @Timeout(60)
  void oneAddressHasBoundedTransfersAndMayStillRevoke() throws IOException {
    List<Socket> passed = new ArrayList<>();
    try (ServerSocket node = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        Nginx front = Nginx.plain("").start(node.getLocalPort());
        StalledCallers stalled = new StalledCallers(front.url())) {
      node.setSoTimeout(20_000);
      for (int i = 0; i < 128; i++) {
        stalled.send("PUT /gateway/uploads/1/parts/" + i, null, "application/octet-stream", 99);
        passed.add(node.accept());
      }

      Call.Answer refused =
          Call.to(front.url(), "/api/v1/gateway/files/1/versions/1/payload").get();

      assertThat(refused.status()).isEqualTo(429);
      assertThat(refused.headers().firstValue("Retry-After")).hasValue("1");
      stalled.ask("DELETE /authority/members", null);
      passed.add(node.accept());
      assertThat(passed.getLast().getInputStream().readNBytes(6)).asString().isEqualTo("DELETE");
    } finally {
      for (Socket socket : passed) {
        socket.close();
      }
    }
  }
}
