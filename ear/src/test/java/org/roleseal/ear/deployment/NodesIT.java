package org.roleseal.ear.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.roleseal.ear.fixture.Nodes.REALM;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.FaultyProxy;
import org.roleseal.ear.fixture.Load;
import org.roleseal.ear.fixture.Nodes;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.Postgres;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Server;
import org.roleseal.persistence.store.Store;

/** Two nodes behind nginx, on PostgreSQL and S3. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@SecondLane
@OwnStorage
class NodesIT {
  private static Nodes nodes;
  private static Server first;
  private static Server second;
  private static Shell admin;
  private static Shell surgeon;
  @TempDir private Path folder;

  @BeforeAll
  static void start() throws Exception {
    nodes = new Nodes(2);
    first = nodes.servers.getFirst();
    second = nodes.servers.getLast();
    admin = nodes.admin;
    surgeon = nodes.surgeon;
  }

  @AfterAll
  static void stop() {
    nodes.close();
  }

  @BeforeEach
  void useBoth() throws IOException {
    nodes.serveBy(nodes.servers);
  }

  @Test
  void twoNodesThatStartAtOnceMakeOneOrganisation() throws SQLException {
    assertThat(ask(Side.AUTHORITY, "select count(*) from generation")).isEqualTo("1");
    assertThat(introduction(first)).isNotBlank().isEqualTo(introduction(second));
    for (Side side : Side.values()) {
      assertThat(
              ask(
                  side,
                  "select count(version) - count(distinct version) from flyway_schema_history"))
          .isEqualTo("0");
      assertThat(
              ask(
                  side,
                  "select string_agg(distinct coalesce(collation_name, 'default'), ',') from"
                      + " information_schema.columns where table_schema = current_schema() and"
                      + " data_type = 'character varying' and table_name not like 'flyway%'"))
          .isEqualTo("C");
    }
  }

  @Test
  void aChangeOnOneHoldsOnTheOthersVeryNextRequest() throws IOException {
    admin.ok("roles", "add", "ward");
    admin.ok("roles", "add", "matron");
    admin.ok("members", "grant", "nurse", "matron");
    Shell nurse = nodes.login("nurse", nodes.valve.url());
    admin.ok("put", Files.writeString(folder.resolve("rota"), "rota"), "--to", "ward");
    Path copy = folder.resolve("rota.age");
    admin.ok("get", "rota", "--sealed", "-o", copy);
    Shell atFirst = nodes.login("admin", first.url());
    nodes.serveBy(List.of(second));
    nurse.fails(3, "decrypt", copy);

    atFirst.ok("roles", "link", "matron", "ward");
    assertThat(nurse.ok("decrypt", copy).text()).isEqualTo("rota");
    atFirst.ok("roles", "unlink", "matron", "ward");
    nurse.fails(3, "decrypt", copy);
    atFirst.ok("roles", "link", "matron", "ward");
    assertThat(nurse.ok("decrypt", copy).text()).isEqualTo("rota");
    atFirst.ok("members", "revoke", "nurse", "matron");
    nurse.fails(3, "decrypt", copy);
  }

  @Test
  void anUploadResumesOnTheOtherNode() throws Exception {
    byte[] content = WholeFiles.random(2 * Store.PART_LENGTH + 5);
    Object[] put = {"put", Files.write(folder.resolve("scan"), content), "--to", "surgeon"};
    nodes.serveBy(List.of(first));
    try (var _ = nodes.valve.up.refuse("^PUT \\S+/parts/2 ")) {
      assertThat(surgeon.run(put).exit()).isNotZero();
    }

    nodes.serveBy(List.of(second));
    assertThat(nodes.valve.up.partsDuring(() -> surgeon.ok(put)))
        .singleElement()
        .asString()
        .endsWith("/2");

    nodes.serveBy(List.of(first));
    assertThat(surgeon.ok("get", "scan", "-o", "-").out()).isEqualTo(Bytes.of(content));
    Object[] range = {"get", "scan", "--range", "20000000-20000009", "-o", "-"};
    assertThat(nodes.toBucket.down.during(() -> surgeon.ok(range)))
        .as("the one piece that holds the range")
        .isBetween(1L << 20, (1L << 20) + (1L << 17));
    assertThat(surgeon.ok(range).out().toArray())
        .isEqualTo(Arrays.copyOfRange(content, 20_000_000, 20_000_010));
  }

  @Test
  void smallFilesAndTheirVersionsGoInBatchesThroughBoth() throws IOException {
    Path notes = Files.createDirectory(folder.resolve("notes"));
    for (String round : List.of("first", "second")) {
      for (int note = 0; note < 20; note++) {
        Files.writeString(notes.resolve("" + note), round + note);
      }
      surgeon.ok("put", "-r", notes, "--as", "notes", "--to", "surgeon");
    }
    admin.ok("roles", "add", "registrar");
    surgeon.ok("share", "notes/0", "--to", "surgeon", "--to", "registrar");
    surgeon.ok("share", "notes/1", "--to", "surgeon", "--rekey", "--yes");

    Path copy = folder.resolve("copy");
    surgeon.ok("get", "-r", "notes", "-o", copy);

    for (int note = 0; note < 20; note++) {
      assertThat(copy.resolve("" + note)).hasContent("second" + note);
    }
    assertThat(surgeon.ok("get", "notes/1", "--version", 1, "-o", "-").text()).isEqualTo("first1");
  }

  @Test
  void timersRunOnOneNode() {
    List<AtomicInteger> readings = countReadings();
    try {
      await().until(() -> readings.stream().anyMatch(count -> count.get() >= 4));
      assertThat(readings).extracting(AtomicInteger::get).containsOnlyOnce(0);
    } finally {
      nodes.directories.forEach(FaultyProxy::mend);
    }
  }

  @Test
  void aDatabaseThatIsAwayIsNamedAndTakenBack() {
    String database = first.options().settings().get("gateway-database-user");
    Postgres.execute("alter database " + database + " allow_connections false");
    try {
      Postgres.execute(
          "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '"
              + database
              + "'");
      Call.Answer answer = REALM.call(first.url(), "surgeon", "/gateway/held-roles").get();
      assertThat(answer.status()).isEqualTo(503);
      assertThat(answer.body()).contains("The database cannot be reached");
    } finally {
      Postgres.execute("alter database " + database + " allow_connections true");
    }
    for (Server node : nodes.servers) {
      assertThat(REALM.call(node.url(), "surgeon", "/gateway/held-roles").get().status())
          .isEqualTo(200);
    }
  }

  @Test
  void whatPostgresqlCannotHoldIsRefusedPlainly() {
    Call.Answer answer = REALM.call(first.url(), "admin", "/authority/members?role=a%00b").get();
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains("NUL character");
  }

  @Test
  void noPasswordIsInACommandLineOrALog() throws IOException {
    Map<String, String> settings = first.options().settings();
    String arguments =
        ProcessHandle.current()
            .children()
            .map(child -> child.info().commandLine().orElse(""))
            .collect(Collectors.joining("\n"));
    assertThat(arguments).contains(first.options().folder().toString());
    for (String file :
        List.of(
            "authority-database-password-file",
            "gateway-database-password-file",
            "s3-credentials-file")) {
      String secret =
          Files.readString(Path.of(settings.get(file))).replaceAll("(?s).*([0-9a-f]{32}).*", "$1");
      assertThat(secret).hasSize(32);
      assertThat(arguments + Files.readString(first.log())).doesNotContain(secret);
    }
  }

  @Test
  @Order(Integer.MAX_VALUE) // It leaves one node.
  void killingTheLeadingNodeUnderLoadLosesNoAcknowledgedWrite() throws Exception {
    Roleseal writer = Roleseal.open(Profile.of(surgeon.home(), surgeon.profile()));
    Roleseal manager = Roleseal.open(Profile.of(admin.home(), admin.profile()));
    List<AtomicInteger> readings = countReadings();
    await().until(() -> readings.stream().anyMatch(count -> count.get() > 0));
    int leader = readings.getFirst().get() > 0 ? 0 : 1;
    int seen = nodes.requests().size();
    Load files = new Load(4, name -> WholeFiles.put(writer, name, name.getBytes(UTF_8), "surgeon"));
    Load roles = new Load(1, name -> manager.roles().add(name, List.of()));

    try (files;
        roles) {
      files.awaitMore(25);
      nodes.servers.get(leader).kill();
      files.awaitMore(25);
      roles.awaitMore(2);
    }

    assertThat(nodes.requests().stream().skip(seen))
        .anyMatch(
            line ->
                line.contains("/commit\" 200")
                    && line.endsWith(":" + nodes.servers.get(leader).options().port()));
    for (String name : files.acknowledged()) {
      assertThat(WholeFiles.get(writer, name)).asString(UTF_8).isEqualTo(name);
    }
    assertThat(manager.roles().list()).extracting(RoleInfo::name).containsAll(roles.acknowledged());
    admin.ok("audit", "verify");
    await().atMost(Duration.ofSeconds(30)).until(() -> readings.get(1 - leader).get() > 0);
  }

  /** How often each node's timer asks the directory from now on. */
  private static List<AtomicInteger> countReadings() {
    return nodes.directories.stream().map(proxy -> proxy.answer(".", 503, "")).toList();
  }

  private static String introduction(Server node) {
    return Call.to(node.url(), "/api/v1/sign-in").get().json().path("introduction").asString();
  }

  private static String ask(Side side, String query) throws SQLException {
    try (var connection = nodes.storage.connect(side);
        var statement = connection.createStatement();
        var rows = statement.executeQuery(query)) {
      rows.next();
      return rows.getString(1);
    }
  }
}
