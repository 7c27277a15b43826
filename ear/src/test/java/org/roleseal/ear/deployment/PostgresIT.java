package org.roleseal.ear.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.roleseal.api.Side;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.PgBouncer;
import org.roleseal.ear.fixture.Postgres;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Password;
import org.roleseal.launcher.ServerOptions;
import org.roleseal.persistence.Schema;
import org.roleseal.persistence.TimerLease;

/** What a server asks of PostgreSQL and a bucket before it starts. */
@OwnStorage
class PostgresIT {
  @TempDir private Path folder;

  @ParameterizedTest
  @EnumSource
  void manyNodesMigrateOnceAndOneOfThemLeads(Side side) throws Exception {
    PGSimpleDataSource database = open(Postgres.newDatabase(side), side);
    Callable<Boolean> node =
        () -> {
          Schema.valueOf(side.name()).migrate(database);
          return new TimerLease(database).hold();
        };

    try (ExecutorService threads = Executors.newFixedThreadPool(3)) {
      assertThat(threads.invokeAll(Collections.nCopies(3, node)))
          .extracting(Future::get)
          .containsExactlyInAnyOrder(true, false, false);
    }
  }

  @Test
  void theLeaseIsKeptUntilItsHolderLetsGo() throws Exception {
    PGSimpleDataSource database = open(Postgres.newDatabase(Side.GATEWAY), Side.GATEWAY);
    Schema.GATEWAY.migrate(database);
    var one = new TimerLease(database);
    var other = new TimerLease(database);

    assertThat(one.hold()).isTrue();
    other.release();
    assertThat(List.of(other.hold(), one.hold())).containsExactly(false, true);
    one.release();
    assertThat(List.of(other.hold(), one.hold())).containsExactly(true, false);
  }

  @Test
  void aDatabaseThatCannotHoldEveryNameIsRefused() throws IOException {
    PGSimpleDataSource database = open(Postgres.newDatabase(Side.GATEWAY), Side.GATEWAY);
    database.setDatabaseName("latin");
    Postgres.execute(
        "create database latin template template0 encoding 'LATIN1' locale 'C' owner "
            + database.getUser());

    assertThatThrownBy(() -> Schema.GATEWAY.migrate(database))
        .hasStackTraceContaining("encoding UTF8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"transaction", "statement"})
  void aPoolerThatSharesSessionsIsRefused(String mode) throws IOException {
    try (var pooler = new PgBouncer(Side.GATEWAY, mode)) {
      PGSimpleDataSource database = open(pooler.settings(), Side.GATEWAY);
      assertThatThrownBy(() -> Schema.GATEWAY.migrate(database))
          .hasMessageContainingAll("gateway's database", "pool_mode to session");
    }
  }

  @Test
  void aPoolerThatKeepsSessionsIsTaken() throws IOException {
    try (var pooler = new PgBouncer(Side.GATEWAY, "session")) {
      PGSimpleDataSource database = open(pooler.settings(), Side.GATEWAY);
      Schema.GATEWAY.migrate(database);
      assertThat(Schema.GATEWAY.isAbsentFrom(database)).isFalse();
    }
  }

  @Test
  @Tag("long")
  void aWrongPasswordOrBucketStopsTheStartWithItsName() throws IOException {
    ServerOptions options =
        Organisation.HASTY.embeddedOptions().withSettings(Storage.external(Side.values()));
    String wrong = Password.random().reveal();
    String file = Files.writeString(folder.resolve("password"), wrong).toString();

    assertThatThrownBy(
            () -> Organisation.start(options.withSetting("gateway-database-password-file", file)))
        .hasMessageContainingAll("password authentication failed", "gateway-database-");
    assertThat(options.folder().resolve("server.log")).content().doesNotContain(wrong);
    assertThatThrownBy(() -> Organisation.start(options.withSetting("s3-bucket", "absent")))
        .hasMessageContainingAll("bucket absent", "s3- settings");
  }

  @Test
  @Tag("long")
  void aDatabaseThatDoesNotAnswerStopsTheStartWithItsName() {
    String url = "jdbc:postgresql://127.0.0.1:" + Loopback.freePort() + "/roleseal";
    ServerOptions options =
        Organisation.HASTY
            .embeddedOptions()
            .withSetting("log-format", "json")
            .withSetting("authority-database-url", url)
            .withSetting("authority-database-user", "roleseal");

    assertThatThrownBy(() -> Organisation.start(options))
        .hasMessageContainingAll("Connection refused", "authority-database-");
  }

  private static PGSimpleDataSource open(Map<String, String> settings, Side side)
      throws IOException {
    String name = side.word() + "-database-";
    var database = new PGSimpleDataSource();
    database.setUrl(settings.get(name + "url"));
    database.setUser(settings.get(name + "user"));
    database.setPassword(Files.readString(Path.of(settings.get(name + "password-file"))).strip());
    return database;
  }
}
