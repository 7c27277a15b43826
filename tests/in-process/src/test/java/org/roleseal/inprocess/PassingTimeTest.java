package org.roleseal.inprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.ejb.gateway.files.FileSweeperBean;
import org.roleseal.fixture.WholeFiles;

/** What takes minutes or weeks under the default settings. */
class PassingTimeTest {
  private static final byte[] CONTENT = WholeFiles.random(100);

  private Organisation clinic;
  private Roleseal nurse;

  @BeforeEach
  void start() throws IOException {
    clinic = Organisation.onOneNode("clinic", "nurse", "locum").start();
    clinic.addHeldRole("nurse");
    nurse = clinic.onTheClock("nurse");
    WholeFiles.put(nurse, "rota", CONTENT, "nurse");
  }

  @AfterEach
  void stop() throws SQLException, IOException {
    clinic.close();
  }

  @Test
  void nothingOpensOnceTheLeaseHasRunOutUntilTheNextHeartbeat() throws IOException {
    clinic.clock().advance(Duration.ofMinutes(14));
    assertThat(WholeFiles.get(nurse, "rota")).isEqualTo(CONTENT);

    clinic.clock().advance(Duration.ofMinutes(2));
    assertThatThrownBy(() -> WholeFiles.get(nurse, "rota")).hasMessageContaining("lost touch");

    clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    assertThat(WholeFiles.get(nurse, "rota")).isEqualTo(CONTENT);
  }

  @Test
  void aGrantOfAWeekEndsAfterAWeek() throws IOException {
    Instant end = clinic.clock().instant().plus(Duration.ofDays(7));
    clinic.onTheClock("admin").members().grant("locum", "nurse", end);
    Roleseal locum = clinic.onTheClock("locum");

    beatAt(end.minusSeconds(300));
    assertThat(WholeFiles.get(locum, "rota")).isEqualTo(CONTENT);

    beatAt(end);
    assertThatThrownBy(() -> WholeFiles.get(locum, "rota"))
        .isInstanceOf(RolesealException.NotFound.class);
    assertThat(WholeFiles.get(nurse, "rota")).isEqualTo(CONTENT);
  }

  @Test
  void theBinKeepsAFileForThirtyDays() throws IOException {
    clinic.as("nurse").ok("rm", "rota");
    Instant removed = clinic.clock().instant();

    beatAt(removed.plus(Duration.ofDays(29)));
    clinic.node(Side.GATEWAY).runTimer(FileSweeperBean.class);
    assertThat(clinic.store().objects(".payload")).hasSize(1);

    beatAt(removed.plus(Duration.ofDays(31)));
    clinic.node(Side.GATEWAY).runTimer(FileSweeperBean.class);
    assertThat(clinic.store().objects(".payload")).isEmpty();
  }

  private void beatAt(Instant time) {
    clinic.clock().set(time);
    clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
  }
}
