package org.roleseal.bench.command;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.launcher.Loopback;

/**
 * rclone's crypt over one of its own servers, on loopback, with every other setting as it comes.
 */
final class Rclone implements AutoCloseable {
  /** What to put before a path in the encrypted store. */
  static final String REMOTE = "sealed:";

  private static final String CONFIGURATION =
      """
      [server]
      type = %1$s
      host = 127.0.0.1
      port = %2$d
      url = http://127.0.0.1:%2$d
      user = bench
      pass = %3$s

      [sealed]
      type = crypt
      remote = server:sealed
      password = %3$s
      """;

  private final Programs programs;
  private final String protocol;
  private final Process server;
  private final Thread stopping;

  /** The protocol is {@code sftp} or {@code webdav}. */
  Rclone(Programs programs, String protocol) throws IOException {
    this.programs = programs;
    this.protocol = protocol;
    int port = Loopback.freePort();
    String password = "p" + Ids.random();
    String obscured = programs.ask("rclone", "--config=", "obscure", password);
    Files.writeString(
        programs.folder().resolve(protocol + ".conf"),
        CONFIGURATION.formatted(protocol, port, obscured));
    Files.createDirectories(programs.folder().resolve(protocol));
    server =
        programs.serve(
            protocol + ".log",
            command(
                "serve",
                protocol,
                protocol,
                "--addr=127.0.0.1:" + port,
                "--user=bench",
                "--pass=" + password));
    stopping = new Thread(server::destroy);
    Runtime.getRuntime().addShutdownHook(stopping);
    awaitListening(port);
    programs.run(command("mkdir", REMOTE));
  }

  private void awaitListening(int port) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try (var _ = new Socket(InetAddress.ofLiteral("127.0.0.1"), port)) {
        return;
      } catch (ConnectException e) {
        if (attempt == 600 || !server.isAlive()) {
          throw new IOException(
              "rclone does not serve: "
                  + Files.readString(programs.folder().resolve(protocol + ".log")),
              e);
        }
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
      }
    }
  }

  Object[] command(Object... arguments) {
    Stream<Object> usual =
        Stream.of("rclone", "--config=" + protocol + ".conf", "--cache-dir=rclone-cache");
    return Stream.concat(usual, Stream.of(arguments)).toArray();
  }

  String version() throws IOException {
    return programs.ask(command("version")).lines().findFirst().orElseThrow();
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(stopping);
    server.destroy();
  }
}
