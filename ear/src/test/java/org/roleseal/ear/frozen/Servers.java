package org.roleseal.ear.frozen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.roleseal.ear.fixture.KeycloakOperator;
import org.roleseal.ear.fixture.SharedKeycloak;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Password;
import org.roleseal.launcher.Server;

/** A release's hospital and institute at work, with its realm in Keycloak. */
final class Servers implements AutoCloseable {
  static final Password PASSWORD = new Password("for these tests alone");

  final Path work = Stage.newFolder("release");
  final Path home = work.resolve("home");
  final Path hospital = work.resolve("hospital");
  final Path institute = work.resolve("institute");
  final URI issuer;
  private final KeycloakOperator keycloak;

  Servers(Release release) throws IOException {
    issuer = SharedKeycloak.get().issuer(release.realm);
    keycloak = new KeycloakOperator(release.realm);
    keycloak.importRealm(release.resolve("realm.json"), Loopback.address(issuer.getPort()));
  }

  /** The hospital from its folder, the institute from its backup, and the people's profiles. */
  static Servers thaw(Release release) throws IOException {
    var servers = new Servers(release);
    release.unpack("hospital-server.tar.gz", servers.work);
    release.unpack("profiles.tar.gz", servers.work);
    // A device that had to enrol again would now wait for an administrator.
    Files.writeString(
        servers.hospital.resolve("roleseal.conf"),
        "\nenrolment = approval\n",
        StandardOpenOption.APPEND);
    servers.operate(
        servers.institute,
        "restore",
        release.resolve("institute-backup.age"),
        "-i",
        release.resolve("backup.key"));
    return servers;
  }

  Shell loginOnTheOldDevice(URI server, String profile) throws IOException {
    as(profile).ok("devices", "unlock");
    String device = as(profile).client().deviceId();
    Shell shell = login(server, profile);
    assertThat(shell.ok("whoami", "--json").json().path("deviceId").asString()).isEqualTo(device);
    return shell;
  }

  Shell operator() {
    return new Shell(home, "operator").with("ROLESEAL_ISSUER", issuer);
  }

  /** Signs in on the profile of the account's name. */
  Shell login(URI server, String profile) {
    return as(profile).login(server, profile.replaceFirst(".*-", ""), PASSWORD);
  }

  Shell as(String profile) {
    return new Shell(home, profile).with("ROLESEAL_PASSPHRASE", Release.PASSPHRASE);
  }

  /** Runs {@code roleseal server}. Keycloak has another port in every run. */
  Shell.Result server(Path folder, Object... arguments) {
    return operator()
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
