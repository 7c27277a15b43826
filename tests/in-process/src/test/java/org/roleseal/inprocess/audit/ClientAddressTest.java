package org.roleseal.inprocess.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.api.Side.AUTHORITY;
import static org.roleseal.api.Side.GATEWAY;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;

/** Which address a record gets, and who sees it. The addresses in headers are never called. */
class ClientAddressTest {
  private static final String FORWARDED = "198.51.100.1, 192.0.2.7";

  @Test
  void onlyATrustedProxyIsBelievedAndOnlyOverseersSeeOthersAddresses() throws Exception {
    Organisation clinic = Organisation.inTwoZones("clinic", "nurse", "colleague");
    clinic.node(AUTHORITY).set("trusted-proxies", "127.0.0.0/8").set("ingest", true);
    try (OwnTrail trail = OwnTrail.of(clinic)) {
      assertThat(addressOfARefusal(trail, AUTHORITY)).isEqualTo("192.0.2.7");
      assertThat(addressOfARefusal(trail, GATEWAY)).isEqualTo("127.0.0.1");

      clinic
          .call("nurse", "/authority/ingest?name=scan&to=nurse")
          .header("X-Forwarded-For", FORWARDED)
          .post("application/octet-stream", "figures");
      assertThat(trail.recordsWith(GATEWAY, "name=scan").getFirst().address())
          .as("the gateway's record of a write through the authority")
          .isEqualTo("192.0.2.7");

      clinic.clients().grant("colleague", "nurse");
      clinic.as("colleague").ok("get", "scan", "-o", "-");
      Shell auditor = clinic.as("auditor");
      assertThat(auditor.ok("audit", "list", "--kind", "open").text()).contains("from 127.0.0.1");
      assertThat(auditor.ok("audit", "export", "--format", "csv").text())
          .contains(",address\r\n", ",192.0.2.7\r\n");
      assertThat(clinic.as("nurse").ok("audit", "export").text())
          .contains("colleague")
          .doesNotContain("127.0.0.1");
      trail.verify();
    }
  }

  private static String addressOfARefusal(OwnTrail trail, Side side) throws IOException {
    trail
        .clinic()
        .call("nurse", "/" + side.word() + "/status")
        .header("X-Forwarded-For", FORWARDED)
        .get();
    return trail.recordsWith(side, "/status").getLast().address();
  }
}
