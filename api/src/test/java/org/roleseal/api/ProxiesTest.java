package org.roleseal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.outbound.ForwardProxy;
import org.roleseal.api.outbound.Proxies;
import org.roleseal.crypto.InvalidInputException;

/** How the variables are read. Nothing is sent anywhere. */
class ProxiesTest {
  private static final String SERVER = "https://files.example.org";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          files.example.org  |                         | true
          files.example.org  | *                       | false
          files.example.org  | example.org             | false
          files.example.org  | .example.org            | false
          files.example.org  | *.example.org           | false
          FILES.example.org. | a.test, Example.ORG.    | false
          example.org        | a.test .example.org     | false
          myexample.org      | example.org             | true
          example.org        | files.example.org,,     | true
          localhost          |                         | false
          127.8.0.1          |                         | false
          [::1]              |                         | false
          192.0.2.7          | 192.0.2.7               | false
          192.0.2.7          | 192.0.2.0/29            | false
          192.0.2.8          | 192.0.2.0/29            | true
          192.0.2.7          | 2.7,192.0.2.7/33,::/0,/ | true
          [2001:db8::7]      | 2001:db8::/32           | false
          [2001:db8::7]      | 2001:db8::8             | true
          """)
  void loopbackAndWhatNoProxyListsAreReachedDirectly(String host, String listed, boolean proxied) {
    for (String name : new String[] {"no_proxy", "NO_PROXY"}) {
      var variables = Map.of("HTTPS_PROXY", "proxy:3128", name, listed == null ? "" : listed);
      assertThat(proxy("https://" + host + ":8443/x", variables).isPresent()).isEqualTo(proxied);
    }
  }

  @Test
  void eachSchemeHasItsVariableAndLowerCasePrevails() {
    var variables = Map.of("https_proxy", "a", "HTTPS_PROXY", "b:1", "HTTP_PROXY", "http://c:2/");
    assertThat(proxy(SERVER, variables)).get().hasToString("the proxy a:1080 of https_proxy");
    assertThat(proxy("http://example.org", variables))
        .get()
        .hasToString("the proxy c:2 of HTTP_PROXY");
    assertThat(proxy(SERVER, Map.of("HTTP_PROXY", "c:2", "HTTPS_PROXY", ""))).isEmpty();
  }

  @Test
  void aLoginIsDecodedAndNeverShown() {
    ForwardProxy proxy =
        proxy(SERVER, Map.of("HTTPS_PROXY", "http://corp%5Cann:p%40ss+w:rd@[::1]:8")).orElseThrow();
    assertThat(proxy.login().orElseThrow().getUserName()).isEqualTo("corp\\ann");
    assertThat(new String(proxy.login().orElseThrow().getPassword())).isEqualTo("p@ss+w:rd");
    assertThat(proxy).hasToString("the proxy [::1]:8 of HTTPS_PROXY");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "socks5://ann:hunter2@proxy:1",
        "https://ann:hunter2@proxy",
        "http://ann:hunter2%@proxy",
        "http://ann:hunter2@proxy:99999",
        "http://ann:hunter2/@proxy",
        "http://"
      })
  void whatIsNoHttpProxyIsRefusedWithoutItsPassword(String value) {
    assertThatThrownBy(() -> proxy(SERVER, Map.of("HTTPS_PROXY", value)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("HTTPS_PROXY")
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
    assertThat(proxy("https://localhost", Map.of("HTTPS_PROXY", value))).isEmpty();
  }

  private static Optional<ForwardProxy> proxy(String address, Map<String, String> variables) {
    return new Proxies(variables).forAddress(URI.create(address));
  }
}
