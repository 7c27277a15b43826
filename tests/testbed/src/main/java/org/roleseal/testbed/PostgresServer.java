package org.roleseal.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.launcher.Loopback;

/**
 * The machine's own PostgreSQL, with new data on a loopback port. It ends with this JVM at last.
 */
public final class PostgresServer implements AutoCloseable {
  private static final Path DEBIAN = Path.of("/usr/lib/postgresql");

  private final Path programs;
  private final Path data;
  private final int port = Loopback.freePort();

  private PostgresServer(Path programs, Path data) {
    this.programs = programs;
    this.data = data;
  }

  /** The user {@code postgres} needs no password. The settings are lines of postgresql.conf. */
  public static PostgresServer start(Path data, String... settings) {
    try {
      var server = new PostgresServer(findPrograms(), data);
      server.run("initdb", "--username=postgres", "--encoding=UTF8", "--no-sync");
      server.configure(settings);
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      server.run("pg_ctl", "start", "--log=" + data.resolve("server.log"));
      return server;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String url(String database) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
  }

  /** As the superuser. */
  public void execute(String database, String sql) {
    try (Connection connection = DriverManager.getConnection(url(database), "postgres", "");
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The parent of all its processes. */
  public ProcessHandle process() throws IOException {
    long id = Long.parseLong(Files.readAllLines(data.resolve("postmaster.pid")).getFirst());
    return ProcessHandle.of(id).orElseThrow();
  }

  @Override
  public synchronized void close() {
    if (Files.exists(data.resolve("postmaster.pid"))) {
      run("pg_ctl", "stop", "--mode=immediate");
    }
  }

  private void configure(String... settings) throws IOException {
    Files.writeString(
        data.resolve("postgresql.conf"),
        """
        port = %d
        listen_addresses = '127.0.0.1'
        unix_socket_directories = ''
        max_connections = 300
        %s
        """
            .formatted(port, String.join("\n", settings)),
        StandardOpenOption.APPEND);
    Files.writeString(
        data.resolve("pg_hba.conf"),
        "host all postgres all trust\nhost all all all scram-sha-256\n");
  }

  private void run(String program, String... arguments) {
    List<String> command = new ArrayList<>();
    if (System.getProperty("user.name").equals("root")) {
      // PostgreSQL will not run as root, and in a user namespace of its own it is nobody.
      command.addAll(List.of("unshare", "--user"));
    }
    command.addAll(List.of(programs.resolve(program).toString(), "--pgdata=" + data));
    command.addAll(List.of(arguments));
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String said = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(program + " failed: " + said);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path findPrograms() throws IOException {
    try (Stream<Path> versions = Files.isDirectory(DEBIAN) ? Files.list(DEBIAN) : Stream.empty()) {
      return Stream.concat(
              SearchPath.folders(),
              versions.sorted(Comparator.reverseOrder()).map(version -> version.resolve("bin")))
          .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalStateException(
                      "This needs PostgreSQL: install it, or put its initdb on the PATH."));
    }
  }
}
