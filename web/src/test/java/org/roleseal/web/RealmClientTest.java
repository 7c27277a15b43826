package org.roleseal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.util.EntityUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RealmClientTest {
  private final RealmClient client = new RealmClient();
  private final AtomicInteger asked = new AtomicInteger();
  private final CompletableFuture<Boolean> secondAnswer = new CompletableFuture<>();
  private HttpServer keycloak;

  @BeforeEach
  void start() throws IOException {
    keycloak = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    keycloak.setExecutor(Thread::startVirtualThread);
    keycloak.createContext(
        "/",
        exchange -> {
          try (exchange) {
            int number = asked.incrementAndGet();
            if (number == 2) {
              secondAnswer.join();
            }
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(("keys " + number).getBytes(UTF_8));
          }
        });
    keycloak.start();
  }

  @AfterEach
  void stop() {
    secondAnswer.complete(true);
    client.close();
    keycloak.stop(0);
  }

  @Test
  void keysThatComeLateAreNotAwaitedButUsedOnce() throws Exception {
    assertThat(keys()).isEqualTo("keys 1");
    for (int request = 0; request < 100; request++) {
      assertThatThrownBy(this::keys).hasMessageContaining("Keycloak does not answer");
    }
    assertThat(asked).as("one more call, and at most its probe").hasValueBetween(2, 3);

    secondAnswer.complete(true);
    String late = null;
    while (late == null) {
      try {
        late = keys();
      } catch (IOException _) {
        Thread.sleep(20);
      }
    }
    assertThat(late).isEqualTo("keys 2");
    assertThat(keys()).isNotEqualTo("keys 2");
  }

  private String keys() throws IOException {
    var request = new HttpGet("http://127.0.0.1:" + keycloak.getAddress().getPort() + "/certs");
    return EntityUtils.toString(client.execute(request).getEntity());
  }
}
