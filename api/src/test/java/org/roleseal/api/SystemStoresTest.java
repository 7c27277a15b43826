package org.roleseal.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.KeyStoreSpi;
import java.security.Provider;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.Collections;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.wire.Certificates;

/** A stand-in takes the name under which the JDK offers a store on Windows or macOS. */
@EnabledOnOs(OS.LINUX)
class SystemStoresTest {
  @ParameterizedTest
  @ValueSource(strings = {"Windows-ROOT", "KeychainStore-ROOT", "KeychainStore"})
  void itsAuthoritiesCountAsTheSystems(String type) throws Exception {
    X509Certificate authority = Certificates.trustManager(null).getAcceptedIssuers()[0];
    var store =
        (KeyStoreSpi)
            Security.getProvider("SunJCE").getService("KeyStore", "JCEKS").newInstance(null);
    store.engineSetCertificateEntry("company", authority);
    int before = Collections.frequency(Certificates.ofSystem(), authority);

    Security.addProvider(new StandIn(type, store));
    try {
      assertThat(Collections.frequency(Certificates.ofSystem(), authority)).isEqualTo(before + 1);
    } finally {
      Security.removeProvider("StandIn");
    }
  }

  private static final class StandIn extends Provider {
    StandIn(String type, KeyStoreSpi store) {
      super("StandIn", "1", "");
      putService(
          new Service(this, "KeyStore", type, "", null, null) {
            @Override
            public Object newInstance(Object parameter) {
              return store;
            }
          });
    }
  }
}
