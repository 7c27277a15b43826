package org.roleseal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuditSettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                    | 127.0.0.1 | 192.0.2.7                         | 127.0.0.1
          10.1.0.0/24           | 10.1.1.1  | 192.0.2.7                         | 10.1.1.1
          10.1.0.0/24           | 10.1.0.9  | ''                                | 10.1.0.9
          10.1.0.0/24           | 10.1.0.9  | 10.1.0.1, 192.0.2.7               | 192.0.2.7
          10.1.0.0/24, 10.2.0.1 | 10.1.0.9  | 198.51.100.1,192.0.2.7 , 10.2.0.1 | 192.0.2.7
          10.1.0.9              | 10.1.0.9  | 192.0.2.7:50123                   | 192.0.2.7
          10.1.0.9              | 10.1.0.9  | [2001:db8::7]:443                 | 2001:db8::7
          10.1.0.9              | 10.1.0.9  | 192.0.2.7, unknown                | 10.1.0.9
          10.1.0.9              | 10.1.0.9  | 7                                 | 10.1.0.9
          10.1.0.9              | 10.1.0.9  | 300.0.2.7                         | 10.1.0.9
          fd00::/8              | fd00::1%2 | 2001:db8::7                       | 2001:db8::7
          ::/1                  | 10.1.0.9  | 192.0.2.7                         | 10.1.0.9
          """)
  void aClientIsTheNearestAddressThatIsNoTrustedProxys(
      String trusted, String peer, String forwarded, String client) {
    assertThat(proxies(trusted).client(peer, forwarded)).contains(InetAddress.ofLiteral(client));
  }

  @ParameterizedTest
  @ValueSource(strings = {"proxy.example.org", "*", "0.0.0.0/0", "10.0.0.0/33", "10.0.0.0/", "10"})
  void aProxyIsAnAddressOrANetworkButNotAll(String text) {
    assertThatThrownBy(() -> proxies(text)).hasMessageContaining("trusted-proxies");
  }

  @Test
  void aSiemIsOffUnlessSetAndGetsNoNamesUnlessAsked() {
    assertThat(SiemSettings.from(SettingsSource.of(Map.of()))).isNull();
    assertThat(siem("siem.example.org")).hasToString("siem.example.org:6514");
    assertThat(siem("[::1]:10514").host()).isEqualTo("::1");
    assertThat(siem("siem.example.org").names()).isFalse();
    assertThatThrownBy(() -> SiemSettings.from(SettingsSource.of(Map.of("siem-names", "true"))))
        .hasMessageContaining("siem-address");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp://siem", "siem/logs", "me@siem", "siem:0", "siem:70000", "a b"})
  void aSiemsAddressIsAHostAndAPort(String text) {
    assertThatThrownBy(() -> siem(text)).hasMessageContaining("siem-address");
  }

  private static TrustedProxies proxies(String text) {
    return TrustedProxies.from(SettingsSource.of(Map.of("trusted-proxies", text)));
  }

  private static SiemSettings siem(String address) {
    return SiemSettings.from(SettingsSource.of(Map.of("siem-address", address)));
  }
}
