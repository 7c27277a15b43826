package org.roleseal.ear.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A connection to the gateway's database plays a delivery that is half applied, and takes its locks
 * in a delivery's order: the gateway's row, the devices, and then the users in any order.
 */
class LockOrderIT {
  private static final String LOCK_USER = "select id from reader where id = '%s' for update";

  private static Partnership.Member hospital;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    hospital = Partnership.shared().hospital;
  }

  @Test
  void aRewriteWaitsForNoDeviceWhileItHoldsItsOwner() throws IOException, SQLException {
    String name = Staff.unique("notes");
    Shell owner = hospital.as("surgeon");
    Shell nurse = hospital.as("nurse");
    owner.ok("put", Files.writeString(folder.resolve(name), "one"), "--as", name, "--to=surgeon");
    String forgetUse =
        "update reader_device set last_used = null, unreported = false"
            + " where user_id in (select id from reader where name = 'surgeon')";

    try (Connection delivery = connect();
        Liar between = hospital.admitLiar()) {
      between.change(
          "/rewrites/*/versions",
          staged -> {
            // An earlier delivery has replaced the devices' rows, and the next is at them again.
            run(delivery, forgetUse, "begin", forgetUse);
            return staged;
          });

      owner.ok("share", name, "--to", "nurse");

      assertThat(between.requests())
          .anyMatch(sent -> sent.matches("PUT .*/rewrites/.*/versions"))
          .filteredOn(sent -> sent.matches("POST .*/rewrites/\\w+"))
          .hasSize(1);
      run(delivery, "rollback");
    }
    assertThat(nurse.ok("get", name, "--version", 1, "-o", "-").text()).isEqualTo("one");
  }

  @Test
  void aHandOverHoldsNoUserWhileADeliveryHoldsAnother() throws Exception {
    try (Staff staff = new Staff(Organisation.HOSPITAL);
        Connection delivery = connect();
        Connection watcher = connect()) {
      Staff.User leaver = enrolled(staff.hire("leaver"));
      Staff.User heir = enrolled(staff.hire("heir"));
      List<String> ids = Stream.of(leaver.id(), heir.id()).sorted().toList();
      JsonNode signed =
          post("/authority/users/hand-overs", Map.of("from", leaver.name(), "to", heir.name()))
              .json();
      run(delivery, "begin", "select id from gateway for update");
      run(delivery, LOCK_USER.formatted(ids.getLast()));
      var handOver =
          CompletableFuture.supplyAsync(
              () -> post("/gateway/hand-overs", Map.of("statement", signed.path("statement"))));
      // The hand-over, and the next heartbeat.
      await().atMost(Duration.ofSeconds(25)).until(() -> waiting(watcher) >= 2);

      run(delivery, LOCK_USER.formatted(ids.getFirst()) + " nowait", "rollback");

      assertThat(handOver.get().status()).as(handOver.get().body()).isEqualTo(200);
    }
  }

  private static Call.Answer post(String path, Map<String, ?> body) {
    return hospital
        .call("admin", path)
        .post("application/json", JsonMapper.shared().writeValueAsString(body));
  }

  private Staff.User enrolled(Staff.User user) {
    new Shell(folder, user.name()).login(hospital.url(), user.name(), Staff.PASSWORD);
    return user;
  }

  private static Connection connect() throws SQLException {
    return new Storage(hospital.server().options()).connect(Side.GATEWAY);
  }

  private static int waiting(Connection watcher) throws SQLException {
    String blocked =
        Storage.EXTERNAL
            ? "pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"
            : "information_schema.sessions where blocker_id is not null";
    try (Statement statement = watcher.createStatement();
        ResultSet count = statement.executeQuery("select count(*) from " + blocked)) {
      count.next();
      return count.getInt(1);
    }
  }

  private static void run(Connection connection, String... statements) {
    try (Statement statement = connection.createStatement()) {
      for (String one : statements) {
        statement.execute(one);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
