package org.roleseal.launcher;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One Keycloak on loopback, for any number of realms. By default it has no administrator. */
public final class Keycloak {
  private static final List<String> JVM_OPTIONS =
      List.of(
          "-Xms200m",
          "-Xmx512m",
          "-XX:MetaspaceSize=256m",
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:+ExitOnOutOfMemoryError",
          "--enable-native-access=ALL-UNNAMED",
          "--add-opens=java.base/java.lang=ALL-UNNAMED",
          "--add-opens=java.base/java.security=ALL-UNNAMED",
          "--add-opens=java.base/java.util=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
          "-Duser.language=en",
          "-Dpicocli.disable.closures=true",
          "-Djava.util.logging.manager=org.jboss.logmanager.LogManager",
          "-Djava.util.concurrent.ForkJoinPool.common.threadFactory=io.quarkus.bootstrap.forkjoin.QuarkusForkJoinWorkerThreadFactory");
  private static final List<String> START =
      List.of(
          "start",
          "--optimized",
          "--import-realm",
          "--cache=local",
          "--http-enabled=true",
          "--http-host=" + Loopback.HOST);

  private static final String PREPARED = "prepared";

  private final Path install;
  private final Path folder;
  private final int port;
  private final Daemon daemon;
  private List<URI> issuers = List.of();
  private Map<String, String> bootstrap = Map.of();

  public Keycloak(Installation installation, Path folder, int port) {
    this.install = installation.keycloak();
    this.folder = PrivateFiles.stateFolder(folder);
    this.port = port;
    this.daemon = new Daemon("Keycloak", this.folder);
  }

  /** Stops the Keycloak of that folder, whichever program started it, if it runs. */
  public static void stopIn(Path folder) {
    new Daemon("Keycloak", folder).stop();
  }

  /** Has the first start make a client in the realm master that may do anything. */
  public void addAdministrator(String clientId, Password secret) {
    bootstrap =
        Map.of(
            "KC_BOOTSTRAP_ADMIN_CLIENT_ID",
            clientId,
            "KC_BOOTSTRAP_ADMIN_CLIENT_SECRET",
            secret.reveal());
  }

  public URI issuer(String realm) {
    return Loopback.address(port).resolve("/realms/" + realm);
  }

  /**
   * Returns once the process exists; the first use of an installation prepares it before that. A
   * realm that the folder already has stays as it is.
   */
  public void start(List<Realm> realms, Lifetime lifetime) {
    daemon.checkCanStart(Loopback.socket(port));
    try {
      PrivateFiles.folder(folder);
      Path program = preparable();
      prepare(program);
      copyBuildOptions(program);
      for (Realm realm : realms) {
        PrivateFiles.write(imports().resolve(realm.name() + "-realm.json"), realm.toJson());
      }
      issuers = realms.stream().map(realm -> issuer(realm.name())).toList();
      ProcessBuilder builder = command(program, folder, START);
      builder
          .command()
          .addAll(List.of("--http-port=" + port, "--hostname=" + Loopback.address(port)));
      builder.environment().putAll(bootstrap);
      daemon.start(builder, lifetime);
    } catch (IOException e) {
      throw new LaunchException("Cannot start Keycloak in " + folder + " (" + e + ").", e);
    }
  }

  /** Waits until every realm answers, then removes the files that held their passwords. */
  public void awaitReady() {
    daemon.await(
        () -> Loopback.answers(issuer("master")) && issuers.stream().allMatch(Loopback::answers),
        log -> log.contains("ERROR: Failed to start server"));
    try {
      PrivateFiles.deleteTree(imports());
    } catch (IOException e) {
      throw new LaunchException("Cannot remove " + imports() + ": remove it by hand.", e);
    }
  }

  public boolean isRunning() {
    return daemon.isRunning();
  }

  public void stop() {
    daemon.stop();
  }

  // Of its libraries, Keycloak looks for this one under its home, to learn how it was prepared.
  private void copyBuildOptions(Path program) throws IOException {
    String jar = "lib/quarkus/generated-bytecode.jar";
    Files.createDirectories(folder.resolve("lib/quarkus"));
    Files.copy(program.resolve(jar), folder.resolve(jar), StandardCopyOption.REPLACE_EXISTING);
  }

  private Path imports() {
    return folder.resolve("data/import");
  }

  /** The build step writes among the libraries, so whoever may not do that works on a copy. */
  private Path preparable() throws IOException {
    if (Files.exists(install.resolve(PREPARED)) || Files.isWritable(install)) {
      return install;
    }
    Path copy = folder.resolve("program");
    if (Files.notExists(copy.resolve(PREPARED))) {
      PrivateFiles.deleteTree(copy);
      PrivateFiles.copyTree(install, copy);
    }
    return copy;
  }

  /** Runs Keycloak's own build step, once for all who share the installation. */
  private static synchronized void prepare(Path install) throws IOException {
    Path done = install.resolve(PREPARED);
    if (Files.exists(done)) {
      return;
    }
    try (var lock = FileChannel.open(install.resolve("prepare.lock"), CREATE, WRITE);
        var _ = lock.lock()) {
      if (Files.notExists(done)) {
        Path log = install.resolve("prepare.log");
        ProcessBuilder build = command(install, install, List.of("build", "--db=dev-file"));
        Process process = build.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        if (process.onExit().join().exitValue() != 0) {
          throw new LaunchException("Keycloak could not be prepared: see " + log + ".");
        }
        Files.createFile(done);
      }
    }
  }

  // Keycloak keeps its data under its home, which need not be where its libraries are.
  private static ProcessBuilder command(Path install, Path home, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(Daemon.java()));
    command.addAll(JVM_OPTIONS);
    command.add("-Dkc.home.dir=" + home);
    command.addAll(List.of("-cp", install.resolve("lib/quarkus-run.jar").toString()));
    command.add("io.quarkus.bootstrap.runner.QuarkusEntryPoint");
    command.addAll(arguments);
    var builder = new ProcessBuilder(command);
    builder.environment().keySet().removeIf(name -> name.startsWith("KC_"));
    return builder;
  }
}
