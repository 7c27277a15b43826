package org.roleseal.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class BootLogTest {
  private static final String NO_CONNECTION =
      "jakarta.resource.ResourceException: IJ000453: Unable to get managed connection for"
          + " java:jboss/datasources/Roleseal";

  @Test
  void aRefusedPasswordIsGivenWithItsSide() {
    String driver = "org.postgresql.util.PSQLException: FATAL: password authentication failed";
    String log =
        """
        2026-01-01 10:00:00,001 WARN  [pool] IJ000604: no new connection
        Caused by: %s
        2026-01-01 10:00:00,002 ERROR [hibernate] %sGateway
        2026-01-01 10:00:00,003 WARN  [hibernate] %s
        2026-01-01 10:00:00,004 ERROR [msc] a service failed
        Caused by: org.hibernate.HibernateException: no dialect
        """
            .formatted(driver, NO_CONNECTION, trace("Gateway", driver));

    assertThat(BootLog.cause(log))
        .contains(
            "The gateway's database cannot be used (FATAL: password authentication failed): check"
                + " it and the gateway-database- settings.");
  }

  @Test
  void anUnknownHostIsGivenUnderTheDriversWordsInJson() {
    String trace =
        trace(
            "Authority",
            "org.postgresql.util.PSQLException: The connection attempt failed.",
            "java.net.UnknownHostException: db.invalid");
    String log =
        JsonMapper.shared()
            .writeValueAsString(
                Map.of("timestamp", "2026-01-01T10:00:00Z", "level", "WARN", "stackTrace", trace));

    assertThat(BootLog.cause(log))
        .contains(
            "The authority's database cannot be used (The connection attempt failed."
                + " java.net.UnknownHostException: db.invalid): check it and the"
                + " authority-database- settings.");
  }

  @Test
  void anotherFailureIsTheRootCauseOfTheFirstError() {
    String log =
        """
        2026-01-01 10:00:00,001 WARN  [bean] a warning
        Caused by: java.io.IOException: harmless
        2026-01-01 10:00:00,002 ERROR [msc] a service failed
        Caused by: jakarta.ejb.EJBException: outer
        Caused by: java.lang.IllegalStateException: The key is wrong: set it.
        2026-01-01 10:00:00,003 ERROR [msc] another failed
        Caused by: java.lang.IllegalStateException: later
        """;

    assertThat(BootLog.cause(log)).contains("The key is wrong: set it.");
  }

  @Test
  void anErrorWithoutACauseIsItsOwnLine() {
    assertThat(BootLog.cause("Unrecognized option: -Xq\nError: no virtual machine\n"))
        .contains("Error: no virtual machine");
    assertThat(BootLog.cause("2026-01-01 10:00:00,001 INFO  [server] starting\n")).isEmpty();
  }

  private static String trace(String side, String... causes) {
    return String.join(
        "\nCaused by: ",
        "HHH000342: no metadata",
        "java.sql.SQLException: " + NO_CONNECTION + side,
        NO_CONNECTION + side,
        "jakarta.resource.ResourceException: IJ031084: Unable to create connection",
        String.join("\n\tat some.Frame.run(Frame.java:1)\nCaused by: ", causes));
  }
}
