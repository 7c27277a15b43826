package org.roleseal.bench.site;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.launcher.Installation;
import org.roleseal.launcher.Keycloak;
import org.roleseal.launcher.Lifetime;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Password;
import org.roleseal.launcher.Realm;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.ServerOptions;
import org.roleseal.testbed.PostgresServer;

/** What the servers of one run share: a folder, Keycloak and PostgreSQL, each made on first use. */
public final class Yard implements AutoCloseable {
  private static final Password SECRET = Password.random();
  private static final String REALM = "bench";

  private final Deque<Runnable> closings = new ConcurrentLinkedDeque<>();
  private @Nullable Path root;
  private @Nullable Keycloak keycloak;
  private @Nullable PostgresServer postgres;

  public Yard() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** It is removed at the end of the run. */
  public Path newFolder(String name) throws IOException {
    if (root == null) {
      Path made = Files.createTempDirectory("roleseal-bench-");
      closings.push(() -> delete(made));
      root = made;
    }
    return Files.createTempDirectory(root, name + "-");
  }

  /** A new server on H2 and a folder. */
  public Site embedded() throws IOException {
    return start(null);
  }

  /** A new server on PostgreSQL and a folder. */
  public Site onPostgres() throws IOException {
    if (postgres == null) {
      postgres =
          PostgresServer.start(newFolder("postgres"), "shared_buffers = 2GB", "max_wal_size = 8GB");
      closings.push(postgres::close);
    }
    return start(new Databases(postgres));
  }

  @Override
  public synchronized void close() {
    while (!closings.isEmpty()) {
      closings.pop().run();
    }
  }

  static void delete(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Site start(@Nullable Databases databases) throws IOException {
    Path folder = newFolder("site");
    Path secret = Files.writeString(folder.resolve("directory.secret"), SECRET.reveal());
    ServerOptions options =
        ServerOptions.of(REALM, folder, Loopback.freePort(), keycloak().issuer(REALM))
            .withHeapMib(1024)
            .withSetting("log-format", "json")
            .withSetting("directory-secret-file", secret.toString())
            // Users who are loaded in bulk are not in Keycloak, and would be suspended.
            .withSetting("directory-bound", "24h")
            // Compiling early gives the code of a long-running server within a minute.
            .withSetting(
                "jvm-options",
                "-XX:CompileThresholdScaling=0.2 -XX:-UseDynamicNumberOfCompilerThreads")
            .withSettings(databases == null ? Map.of() : databases.settings());
    var server = new Server(Installation.locate(), options);
    server.start(Lifetime.ATTACHED);
    closings.push(server::kill);
    keycloak().awaitReady();
    server.awaitReady();
    return new Site(server, databases, keycloak().issuer(REALM), SECRET);
  }

  private Keycloak keycloak() throws IOException {
    if (keycloak == null) {
      keycloak = new Keycloak(Installation.locate(), newFolder("keycloak"), Loopback.freePort());
      Duration day = Duration.ofDays(1);
      List<Realm.Program> users =
          Stream.of(User.values())
              .map(user -> new Realm.Program(user.clientId(), SECRET, user.realmRoles()))
              .toList();
      keycloak.start(
          List.of(
              new Realm(REALM, Realm.ANY_LOOPBACK_PORT, SECRET, List.of(), users, day, day, false)),
          Lifetime.ATTACHED);
      closings.push(keycloak::stop);
    }
    return keycloak;
  }
}
