package org.roleseal.demo;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.roleseal.api.wire.Health;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.launcher.Lifetime;
import org.roleseal.launcher.PrivateFiles;

/** A demo whose servers are up and whose walk has succeeded. Closing it leaves them running. */
public final class Demo implements Closeable {
  private final DemoFolder folder;
  private final Closeable lock;
  private final Cast cast = Cast.load();
  private final Directions directions;
  private final Servers servers;

  private Demo(DemoFolder folder, Closeable lock, boolean zones, Lifetime lifetime)
      throws IOException {
    this.folder = folder;
    this.lock = lock;
    directions = folder.directions(cast, zones);
    servers = new Servers(folder, directions, lifetime);
  }

  /**
   * Starts the servers and takes the walk. Of a detached demo that has lost some of its servers,
   * only those are started. If a step fails, it stops them all.
   *
   * @param zones whether the hospital of a new demo has a private and a public zone
   */
  public static Demo start(Path path, boolean zones, Lifetime lifetime, Consumer<String> lines)
      throws IOException {
    DemoFolder folder = new DemoFolder(PrivateFiles.stateFolder(path));
    // A walk restarts its servers, and a second program must not take them for lost.
    Closeable lock = folder.lock();
    try {
      Demo demo = new Demo(folder, lock, zones, lifetime);
      demo.bringUp(lifetime, new Narrator(lines));
      return demo;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  public static boolean existsIn(Path folder) {
    return Files.exists(folder.resolve(DemoFolder.DIRECTIONS));
  }

  /** The folder that the {@code server} commands take for each organisation of that demo. */
  public static List<Path> serversIn(Path folder) {
    return Cast.ORGANISATIONS.stream().map(new DemoFolder(folder)::server).toList();
  }

  /** Stops the servers of that folder, whichever program started them. */
  public static void stop(Path folder) {
    Servers.stopIn(new DemoFolder(folder));
  }

  public Directions directions() {
    return directions;
  }

  /** Holds a profile for each account. */
  public Path home() {
    return folder.home();
  }

  /** Returns once any of the servers has stopped. */
  public void awaitEnd() throws InterruptedException {
    while (servers.running() == servers.count()) {
      Thread.sleep(Duration.ofSeconds(1));
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private void bringUp(Lifetime lifetime, Narrator narrator) throws IOException {
    long running = servers.running();
    if (running == servers.count()) {
      throw folder.alreadyRunning();
    }
    try {
      if (running > 0 && lifetime == Lifetime.DETACHED && Files.exists(folder.walked())) {
        narrator.step("Starting the demo's servers that have ended.", this::startServers);
      } else {
        stop(folder.path());
        Files.deleteIfExists(folder.walked());
        walk(narrator);
        Files.createFile(folder.walked());
      }
    } catch (IOException | RuntimeException e) {
      stop(folder.path());
      throw e;
    }
  }

  private void walk(Narrator narrator) throws IOException {
    narrator.step(
        "Starting Keycloak and the two organisations' servers, in "
            + folder.path()
            + ". The first time takes a minute or two.",
        this::startServers);
    if (directions.hospital().gateway() != null) {
      narrator
          .lines()
          .accept(
              "    The hospital's public zone, which has no master secret, is "
                  + directions.hospital().gateway()
                  + ".");
    }
    narrator.lines().accept("Each account signs in by the device grant and enrols a device.");
    People people = new People(folder, directions);
    narrator.lines().accept("    " + people.byProfile().size() + " devices are enrolled.");
    setUp(narrator, new Setup(cast, people, directions));
    Walk walk = new Walk(narrator, people, folder.files());
    walk.sealAndOpen();
    walk.workInTheSpace();
    walk.revoke();
    narrator.step(
        "The organisations' servers are stopped and started again.",
        () -> {
          servers.restartOrganisations();
          return "They are up.";
        });
    walk.afterRestart();
  }

  private String startServers() throws IOException {
    servers.start();
    StringJoiner pairings = new StringJoiner(", ", "They are up. Pairing: ", ".");
    pairings.add(Pairings.best().name() + " on the devices");
    for (String name : Cast.ORGANISATIONS) {
      try (InputStream health =
          URI.create(directions.site(name).url() + ServerAddress.API_ROOT + "/health")
              .toURL()
              .openConnection(Proxy.NO_PROXY)
              .getInputStream()) {
        pairings.add(Json.read(health.readAllBytes(), Health.class).pairing() + " at the " + name);
      }
    }
    return pairings.toString();
  }

  private void setUp(Narrator narrator, Setup setup) {
    for (String name : Cast.ORGANISATIONS) {
      narrator.step(
          "The "
              + name
              + "'s administrator adds its roles and grants each to the account of its name.",
          () -> {
            setup.addRoles(name);
            setup.grantRoles(name);
            return cast.roles(name).stream()
                .map(Cast.Role::name)
                .collect(Collectors.joining(", ", "Granted: ", "."));
          });
    }
    narrator.step(
        "The hospital invites the institute, which accepts.",
        () -> "Files may pass both ways. The fingerprint is " + setup.agree() + ".");
    narrator.step(
        "The hospital's administrator creates the space " + Cast.SPACE + ".",
        () -> {
          setup.openSpace();
          return "surgeon edits it, and nurse and institute/researcher read it.";
        });
  }
}
