package org.roleseal.ear.upgrade;

import static org.roleseal.ear.fixture.Machine.setting;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.KeycloakOperator;
import org.roleseal.ear.fixture.SharedKeycloak;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Server;

/**
 * Two partners that release 1's own package has set up and worked with: the hospital in two zones
 * on PostgreSQL and S3, and the institute in one server on H2 and a folder.
 */
final class OnRelease1 implements AutoCloseable {
  static final String ADMIN = "hospital-admin";
  static final String SURGEON = "hospital-surgeon";
  static final String NURSE = "hospital-nurse";
  static final String THEIR_ADMIN = "institute-admin";
  static final String DEAN = "institute-dean";

  /** Longer than the pieces by which release 2 verifies a payload. */
  static final Bytes SCAN = Bytes.random(3 << 20);

  final Path work = Stage.newFolder("upgrade");
  final Path home = work.resolve("home");
  final Path privateZone = work.resolve("private");
  final Path publicZone = work.resolve("public");
  final Path institute = work.resolve("institute");
  final Path backupKey = work.resolve("old-backup.key");
  final Path recoveryKey = work.resolve("old-recovery.key");
  final Path checkpoints = work.resolve("checkpoints.json");
  final URI hospitalUrl = Loopback.address(Loopback.freePort());
  final URI instituteUrl = Loopback.address(Loopback.freePort());
  final KeycloakOperator hospitalRealm = new KeycloakOperator();
  final KeycloakOperator instituteRealm = new KeycloakOperator();

  /** Stays on release 1. */
  final Installed old;

  final Installed hospitalServers;
  final Installed instituteServer;

  /** The surgeon's browser. */
  final FilesTab console;

  private final String backupRecipient = newKey(backupKey);
  private final URI gatewayUrl = Loopback.address(Loopback.freePort());
  private final Browser browser = Browser.launch();

  OnRelease1(Path archive) throws IOException {
    old = new Installed(archive, home);
    hospitalServers = new Installed(archive, home);
    instituteServer = new Installed(archive, home);
    Runtime.getRuntime().addShutdownHook(new Thread(this::stopServers));
    deploy();
    organise();
    store();
    console =
        new FilesTab(
            browser
                .open(issuer(hospitalRealm), hospitalUrl)
                .allow(gatewayUrl)
                .signIn("surgeon", Staff.PASSWORD));
    console.folder("").seal(List.of(plain("from-browser")), "surgeon");
    old.ok(ADMIN, "audit", "verify", "--save", checkpoints);
  }

  static String content(String name) {
    return "The content of " + name + ".\n";
  }

  Path plain(String name) throws IOException {
    return Files.writeString(work.resolve(name), content(name));
  }

  /** The upgrade's first two steps. */
  void stopAndBackUp(Installed installed, Path... servers) {
    for (Path server : servers) {
      installed.server(server, "stop");
    }
    for (Path server : servers) {
      installed.server(server, "backup", "--to", backupRecipient, "-o", backupOf(server));
    }
  }

  Path backupOf(Path server) {
    return work.resolve(server.getFileName() + "-release-1.age");
  }

  @Override
  public void close() {
    stopServers();
    browser.close();
    hospitalRealm.close();
    instituteRealm.close();
  }

  private void stopServers() {
    Stream.of(privateZone, publicZone, institute).parallel().forEach(Server::stopIn);
  }

  private void deploy() throws IOException {
    Object[] inPrivate =
        setting(Storage.external(Side.AUTHORITY), "--zone=private", "--peer-url=" + gatewayUrl);
    String privateKey = init(privateZone, "hospital", hospitalUrl, hospitalRealm, inPrivate);
    Object[] inPublic =
        setting(
            Storage.external(Side.GATEWAY),
            "--zone=public",
            "--peer-url=" + hospitalUrl,
            "--peer-key=" + privateKey);
    String publicKey = init(publicZone, "hospital", gatewayUrl, hospitalRealm, inPublic);
    Path settings = privateZone.resolve("roleseal.conf");
    Files.writeString(
        settings,
        Files.readString(settings).replaceFirst("(?m)^#?peer-key =.*", "peer-key = " + publicKey));
    init(institute, "institute", instituteUrl, instituteRealm);
    for (var realm : Map.of(hospitalRealm, privateZone, instituteRealm, institute).entrySet()) {
      KeycloakOperator keycloak = realm.getKey();
      keycloak.importRealm(
          realm.getValue().resolve("keycloak/realm.json"), Loopback.address(keycloak.port()));
      keycloak.hire("admin", "roleseal-admin");
      Stream.of("surgeon", "nurse", "dean").forEach(keycloak::hire);
    }
    hospitalServers.server(publicZone, "start", "--detach");
    hospitalServers.server(privateZone, "start", "--detach");
    instituteServer.server(institute, "start", "--detach");
  }

  private String init(Path folder, String name, URI url, KeycloakOperator realm, Object... more) {
    Stream<Object> usual =
        Stream.of(
            "init",
            "--organisation=" + name,
            "--url=" + url,
            "--issuer=" + issuer(realm),
            "--set=port=" + url.getPort(),
            "--set=heap=256MiB");
    return old.server(folder, Stream.concat(usual, Stream.of(more)).toArray()).text().strip();
  }

  private void organise() throws IOException {
    Stream.of(ADMIN, SURGEON, NURSE).parallel().forEach(one -> old.login(one, hospitalUrl));
    Stream.of(THEIR_ADMIN, DEAN).parallel().forEach(one -> old.login(one, instituteUrl));
    old.ok(ADMIN, "roles", "add", "surgeon");
    old.ok(ADMIN, "roles", "add", "nurse", "--senior", "surgeon");
    old.ok(ADMIN, "members", "grant", "surgeon", "surgeon");
    old.ok(ADMIN, "members", "grant", "nurse", "nurse");
    old.ok(ADMIN, "recovery", "set", newKey(recoveryKey));
    old.ok(THEIR_ADMIN, "roles", "add", "dean");
    old.ok(THEIR_ADMIN, "members", "grant", "dean", "dean");
    Path invitation = work.resolve("invitation");
    String fingerprint =
        old.ok(
                ADMIN,
                "partners",
                "invite",
                instituteUrl,
                "--expose-all",
                "-o",
                invitation,
                "--json")
            .json()
            .path("fingerprint")
            .asString();
    old.ok(
        THEIR_ADMIN,
        "partners",
        "accept",
        invitation,
        "--expose-all",
        "--fingerprint",
        fingerprint);
  }

  private void store() throws IOException {
    Path scan = Files.write(work.resolve("scan"), SCAN.toArray());
    old.ok(SURGEON, "put", plain("draft"), "--as", "report", "--to=nurse");
    old.ok(SURGEON, "put", plain("report"), scan, "--to=nurse", "--to=institute/dean");
    old.ok(SURGEON, "put", plain("binned"), "--to=surgeon");
    old.ok(SURGEON, "rm", "binned");
    old.ok(SURGEON, "encrypt", plain("detached"), "-o", work.resolve("detached.age"), "--to=nurse");
    old.ok(DEAN, "put", plain("outline"), "--as", "paper", "--to=dean");
    old.ok(DEAN, "put", plain("paper"), "--to=dean", "--to=hospital/surgeon");
    old.ok(DEAN, "put", scan, "--as", "dataset", "--to=dean", "--to=hospital/surgeon");
    old.ok(DEAN, "put", plain("discarded"), "--to=dean");
    old.ok(DEAN, "rm", "discarded");
    old.ok(NURSE, "get", "report", "-o", "-");
    old.ok(ADMIN, "members", "revoke", "nurse", "nurse");
  }

  private static String newKey(Path file) throws IOException {
    X25519Identity key = X25519Identity.generate();
    Files.writeString(file, key.reveal() + "\n");
    return key.recipient().toString();
  }

  private static URI issuer(KeycloakOperator realm) {
    return SharedKeycloak.get().issuer(realm.realm());
  }
}
