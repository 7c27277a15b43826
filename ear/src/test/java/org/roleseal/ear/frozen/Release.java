package org.roleseal.ear.frozen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.ear.fixture.KeycloakOperator;
import org.roleseal.ear.fixture.Programs;
import org.roleseal.ear.fixture.SharedKeycloak;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Password;
import org.roleseal.launcher.Server;
import org.roleseal.testbed.Frozen;

/**
 * The hospital and the institute as a release left them, at work again. Their ports are fixed, as
 * each has signed its address for the other and every profile has pinned it.
 */
final class Release implements AutoCloseable {
  static final Path FOLDER = Frozen.ROOT.resolve("1.0");
  static final String REALM = "frozen";
  static final Password PASSWORD = new Password("for these tests alone");
  static final String PASSPHRASE = "for these tests alone";
  static final URI HOSPITAL = Loopback.address(19471);
  static final URI INSTITUTE = Loopback.address(19472);

  /** Each of these in {@code files} opens for the hospital's surgeon, and with the recovery key. */
  static final List<String> FILES =
      List.of(
          "detached",
          "armored",
          "empty",
          "two-chunks",
          "expiring",
          "to-partner",
          "from-partner",
          "stored",
          "ingested",
          "second-generation");

  final Path work = Stage.newFolder("release");
  final Path home = work.resolve("home");
  final Path hospital = work.resolve("hospital");
  final Path institute = work.resolve("institute");
  final URI issuer = SharedKeycloak.get().issuer(REALM);
  private final KeycloakOperator keycloak = new KeycloakOperator(REALM);

  Release(Path realm) throws IOException {
    keycloak.importRealm(realm, Loopback.address(issuer.getPort()));
  }

  static String content(String name) {
    return switch (name) {
      case "empty" -> "";
      case "two-chunks" -> "0123456789abcdef".repeat(4097);
      default -> "The content of " + name + ".\n";
    };
  }

  static Path file(String name) {
    return FOLDER.resolve("files").resolve(name + ".age");
  }

  /** Unpacks one of the release's archives. */
  static void unpack(String archive, Path into) throws IOException {
    Programs.succeed(
        new ProcessBuilder(
            "tar", "-xzf", FOLDER.resolve(archive).toString(), "-C", into.toString()));
  }

  /** Signs in on the profile of the account's name. */
  Shell login(URI server, String profile) {
    return as(profile).login(server, profile.replaceFirst(".*-", ""), PASSWORD);
  }

  Shell as(String profile) {
    return new Shell(home, profile).with("ROLESEAL_PASSPHRASE", PASSPHRASE);
  }

  /** Runs {@code roleseal server}. Keycloak has another port in every run. */
  Shell.Result server(Path folder, Object... arguments) {
    return new Shell(home, "operator")
        .with("ROLESEAL_ISSUER", issuer)
        .run(Stream.concat(Stream.of("server", "--dir", folder), Stream.of(arguments)).toArray());
  }

  void operate(Path folder, Object... arguments) {
    Shell.Result result = server(folder, arguments);
    assertThat(result.exit()).as(result.err()).isZero();
  }

  void start() {
    Stream.of(hospital, institute)
        .parallel()
        .forEach(folder -> operate(folder, "start", "--detach"));
  }

  @Override
  public void close() {
    Stream.of(hospital, institute).parallel().forEach(Server::stopIn);
    keycloak.close();
  }
}
