package org.roleseal.launcher;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.roleseal.settings.SettingsSource;

/** One organisation's WildFly. It can be started again after it has stopped. */
public final class Server {
  private static final List<String> JVM_OPTIONS =
      List.of(
          "-XX:+ExitOnOutOfMemoryError",
          // Room for what a start needs, which spares it a series of full collections.
          "-XX:MetaspaceSize=256m",
          "--enable-native-access=ALL-UNNAMED",
          "--sun-misc-unsafe-memory-access=allow",
          "--add-modules=java.se",
          "--add-exports=java.naming/com.sun.jndi.ldap=ALL-UNNAMED",
          "--add-opens=java.management/javax.management=ALL-UNNAMED",
          "--add-opens=java.naming/javax.naming=ALL-UNNAMED",
          "-Dh2.bindAddress=127.0.0.1",
          "-Djava.awt.headless=true",
          "-Dorg.wildfly.sigterm.suspend.timeout=10");
  private static final List<String> OPENED_PACKAGES =
      List.of(
          "io",
          "lang",
          "lang.invoke",
          "lang.reflect",
          "net",
          "security",
          "util",
          "util.concurrent");

  // WildFly's codes for "started", "started with errors" and "the boot failed".
  private static final String STARTED = "WFLYSRV0025";
  private static final List<String> FAILED = List.of("WFLYSRV0026", "WFLYSRV0056");

  private final Installation installation;
  private final ServerOptions options;
  private final ServerFolder folder;
  private final Network network;
  private final Jvm jvm;
  private final Daemon daemon;

  public Server(Installation installation, ServerOptions options) {
    this.installation = installation;
    this.options = options;
    this.folder = new ServerFolder(options.folder());
    this.network = Network.from(SettingsSource.of(options.settings()));
    this.jvm = Jvm.from(SettingsSource.of(options.settings()));
    this.daemon =
        new Daemon("The server of " + options.settings().get("organisation"), options.folder());
  }

  /** Stops the server of that folder, whichever program started it, if it runs. */
  public static void stopIn(Path folder) {
    new Daemon("The server", folder).stop();
  }

  public static boolean isRunningIn(Path folder) {
    return new Daemon("The server", folder).isRunning();
  }

  /** The secret with which this server signs in to Keycloak. It is made on first use. */
  public Password directorySecret() {
    try {
      return new Password(Files.readString(folder.directorySecretFile()).strip());
    } catch (IOException e) {
      throw cannotUseFolder(e);
    }
  }

  public ServerOptions options() {
    return options;
  }

  /** Its address on loopback, without the API's path, if it listens there without TLS. */
  public URI url() {
    return Loopback.address(options.port());
  }

  public Path log() {
    return daemon.log();
  }

  /** Returns once the process exists. Keycloak need not be up yet. */
  public void start(Lifetime lifetime) {
    try {
      daemon.start(prepare(), lifetime);
    } catch (IOException e) {
      throw cannotUseFolder(e);
    }
  }

  /**
   * Runs it until it is stopped, as it is when this program is told to end. Throws if it does not
   * start, or ends by itself.
   */
  public void run(Consumer<String> log, Runnable whenReady) {
    try {
      new Foreground(daemon, log).run(prepare(), Server::hasStarted, Server::hasFailed, whenReady);
    } catch (IOException e) {
      throw cannotUseFolder(e);
    }
  }

  /** Waits until it reports itself healthy, or fails as soon as that cannot happen. */
  public void awaitReady() {
    boolean askable = options.managementPort().isEmpty() && network.isPlainLoopback();
    daemon.await(
        () ->
            hasStarted(daemon.readLog())
                && (!askable
                    || Loopback.answers(url().resolve(network.contextRoot() + "/api/v1/health"))),
        Server::hasFailed);
  }

  public boolean isRunning() {
    return daemon.isRunning();
  }

  /** Lets running requests finish and closes the databases. */
  public void stop() {
    daemon.stop();
  }

  /** Ends the process at once, as a crash would. */
  public void kill() {
    daemon.kill();
  }

  private static boolean hasStarted(String log) {
    return log.contains(STARTED);
  }

  private static boolean hasFailed(String log) {
    return FAILED.stream().anyMatch(log::contains);
  }

  private ProcessBuilder prepare() throws IOException {
    daemon.checkCanStart(new InetSocketAddress(network.address(), options.port()));
    folder.layOut(installation, options, network, jvm);
    var builder = new ProcessBuilder(command());
    // The options say all: these could be meant for another organisation on this machine.
    builder.environment().keySet().removeIf(name -> name.startsWith("ROLESEAL_"));
    return builder;
  }

  private List<String> command() {
    Path wildfly = installation.wildfly();
    List<String> command =
        new ArrayList<>(List.of(Daemon.java(), "-Xmx" + options.heapMib() + "m"));
    // A heap that starts small stays small, and is then marked again and again under load.
    command.add("-Xms" + options.heapMib() + "m");
    command.addAll(JVM_OPTIONS);
    command.addAll(jvm.options());
    OPENED_PACKAGES.forEach(
        name -> command.add("--add-opens=java.base/java." + name + "=ALL-UNNAMED"));
    Stream.of(
            "-Dlogging.configuration=" + folder.configuration("logging.properties").toUri(),
            "-Djava.net.preferIPv4Stack=" + (network.address() instanceof Inet4Address),
            "-Djavax.net.ssl.trustStore=" + folder.trustStore(),
            "-jar",
            wildfly.resolve("jboss-modules.jar"),
            "-mp",
            wildfly.resolve("modules"),
            "org.jboss.as.standalone",
            "-Djboss.home.dir=" + wildfly,
            "-Djboss.server.base.dir=" + folder.base(),
            "-Djboss.http.port=" + options.port(),
            "--properties=" + folder.configuration("roleseal.properties"))
        .forEach(argument -> command.add(argument.toString()));
    return command;
  }

  private LaunchException cannotUseFolder(IOException e) {
    return new LaunchException("Cannot run a server in " + options.folder() + " (" + e + ").", e);
  }
}
