package org.roleseal.demo;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.roleseal.api.wire.Json;
import org.roleseal.client.Profile;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.PrivateFiles;

/** The folder that holds all of a demo's state, so that it starts again as it was. */
record DemoFolder(Path path) {
  static final String DIRECTIONS = "demo.json";

  Path keycloak() {
    return path.resolve("keycloak");
  }

  Path server(String organisation) {
    return path.resolve(organisation);
  }

  Path publicZone(String organisation) {
    return path.resolve(organisation + "-public");
  }

  /** Is there from the end of a walk until the next one begins. */
  Path walked() {
    return path.resolve("walked");
  }

  /** Held by the program that is starting this demo, or staying with it. */
  FileChannel lock() throws IOException {
    Path file = PrivateFiles.folder(path).resolve("demo.lock");
    FileChannel channel = FileChannel.open(file, CREATE, WRITE);
    if (channel.tryLock() == null) {
      channel.close();
      throw alreadyRunning();
    }
    return channel;
  }

  InvalidInputException alreadyRunning() {
    return new InvalidInputException(
        "A demo is already running in " + path + ": end it with 'roleseal demo stop' first.");
  }

  Path home() {
    return path.resolve("home");
  }

  Path files() {
    return path.resolve("files");
  }

  Profile profile(String organisation, String account) throws IOException {
    return Profile.of(home(), organisation + "-" + account);
  }

  /** Those of the first start, which picks the ports, the passwords and the zones. */
  Directions directions(Cast cast, boolean zones) throws IOException {
    Path file =
        PrivateFiles.writeOnce(
            path.resolve(DIRECTIONS),
            () -> {
              Directions fresh =
                  new Directions(
                      Directions.Site.fresh(cast.accounts(Cast.HOSPITAL), zones),
                      Directions.Site.fresh(cast.accounts(Cast.INSTITUTE), false));
              return new String(Json.write(fresh), StandardCharsets.UTF_8);
            });
    Directions directions = Json.read(Files.readAllBytes(file), Directions.class);
    if (zones && directions.hospital().gateway() == null) {
      throw new InvalidInputException(
          "The demo in " + path + " was made without zones: give another --dir.");
    }
    return directions;
  }

  int keycloakPort() throws IOException {
    Path file = PrivateFiles.writeOnce(keycloak().resolve("port"), () -> "" + Loopback.freePort());
    return Integer.parseInt(Files.readString(file).strip());
  }
}
