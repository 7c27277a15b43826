package org.roleseal.inprocess.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.history.AccessReport;
import org.roleseal.api.history.UnknownStretch;
import org.roleseal.api.history.UnknownStretch.Question;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.container.Database;

/** For a time that it cannot know, the history says so, and never "nobody". */
@DisabledIfSystemProperty(
    named = "postgres",
    matches = "true",
    disabledReason = "Only H2 gives a snapshot.")
class UnknownPastTest {
  private Organisation clinic;
  private Shell admin;

  @BeforeEach
  void start() throws IOException {
    clinic = Organisation.inTwoZones("clinic", "nurse", "locum").start();
    clinic.addHeldRole("nurse");
    WholeFiles.put(clinic.clients().as("nurse"), "rota", WholeFiles.random(10), "nurse");
    admin = clinic.admin();
  }

  @AfterEach
  void stop() throws SQLException, IOException {
    clinic.close();
  }

  @Test
  void whatARestoreOfEitherSideHasLostIsNotKnown() throws IOException, SQLException {
    for (Side side : Side.values()) {
      Node node = clinic.node(side);
      admin.ok("members", "grant", "nurse", "nurse");
      Instant kept = now();
      admin.ok("roles", "add", "before-" + side.word());
      Database.Snapshot backup = node.database(side).snapshot();
      admin.ok("members", "grant", "locum", "nurse");
      Instant lost = now();
      admin.ok("members", "revoke", "locum", "nurse");
      node.putBack(side, backup);
      clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);

      assertThat(admin.fails(2, "explain", "locum", "rota", "--at", lost))
          .contains("is not known", "restore");
      assertThat(admin.fails(2, "explain", "--file", "rota", "--at", lost))
          .doesNotContain("Nobody");
      assertThat(admin.ok("explain", "nurse", "rota", "--at", kept).text()).contains("could read");
      assertThat(admin.ok("explain", "locum", "rota", "--at", now()).text())
          .contains("could not read");
      AccessReport report = admin.client().history().report("rota", lost, lost.plusNanos(2000));
      assertThat(report.periods()).isEmpty();
      assertThat(report.unknown())
          .extracting(UnknownStretch::about)
          .containsExactlyInAnyOrderElementsOf(
              side == Side.GATEWAY
                  ? List.of(Question.ACCESS, Question.OPENS)
                  : List.of(Question.ACCESS));
    }
  }

  @Test
  void anUpgradeBeginsTheHistoryWithWhatHoldsThen() throws IOException, SQLException {
    Instant before = now();
    Node authority = clinic.node(Side.AUTHORITY);
    authority.stop();
    authority
        .database(Side.AUTHORITY)
        .execute(
            """
            delete from past_fact;
            insert into past_fact (id, scope, kind, role_id, detail, since)
            values (1, '//', 'BEFORE_UPGRADE', 0, '', timestamp with time zone '1970-01-01 00:00:00+00')
            """);
    authority.start();

    assertThat(admin.fails(2, "explain", "nurse", "rota", "--at", before)).contains("Release 1");
    assertThat(admin.ok("explain", "nurse", "rota", "--at", now()).text()).contains("could read");
    Shell.Result report = admin.ok("access-report", "rota", "--until", before);
    assertThat(report.text()).contains("access unknown");
    assertThat(report.err()).contains("not known").doesNotContain("Nobody");
  }

  @Test
  void pruningTheTrailLosesWhoOpenedAndNotWhoCould(@TempDir Path disk) throws IOException {
    WholeFiles.get(clinic.clients().as("nurse"), "rota");
    Instant opened = now();
    admin.ok("audit", "archive", "-o", disk.resolve("old.jsonl"));
    admin.ok("audit", "prune", disk.resolve("old.jsonl"));

    Shell.Result report = admin.ok("access-report", "rota", "--until", opened);
    assertThat(report.text())
        .contains("opens unknown", "could read")
        .doesNotContain("access unknown");
    assertThat(report.err()).doesNotContain("Nobody");
    assertThat(admin.ok("explain", "nurse", "rota", "--at", opened).text()).contains("could read");
  }

  private Instant now() {
    return clinic.clock().instant();
  }
}
