package org.roleseal.ear.frozen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.roleseal.ear.frozen.Servers.PASSWORD;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.client.Drive;
import org.roleseal.client.DriveOptions;
import org.roleseal.ear.fixture.Programs;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Realm;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Writes a release's stored data into its folder, once. It runs only when it is named. */
class Freezing {
  private static final Release RELEASE = List.of(Release.values()).getLast();

  private Servers servers;
  private Shell admin;
  private Shell surgeon;

  @Test
  void freeze() throws IOException {
    Path realm = RELEASE.resolve("realm.json");
    assertThat(realm).as("A release is frozen once.").doesNotExist();
    Files.createDirectories(RELEASE.resolve("files"));
    Files.writeString(realm, realm());
    try (Servers running = new Servers(RELEASE)) {
      servers = running;
      init("hospital", servers.hospital, RELEASE.hospital());
      init("institute", servers.institute, RELEASE.institute());
      servers.start();
      Shell dean = organise();
      sealDetached(dean);
      store(dean);
      workInASpace();
      safeguard();
      moveOn();
      Path backup = RELEASE.resolve("institute-backup.age");
      servers.operate(servers.institute, "backup", "--to", newKey("backup.key"), "-o", backup);
      leaveASaveInTheQueue();
    }
    pack("hospital-server.tar.gz", "hospital/roleseal.conf", "hospital/secrets", "hospital/data");
    pack("profiles.tar.gz", "home");
  }

  /** A person is their Keycloak id, so each has one that no import changes. */
  private static String realm() throws IOException {
    List<Realm.Account> accounts =
        Stream.of("admin", "director", "surgeon", "nurse", "locum", "dean")
            .map(
                name ->
                    new Realm.Account(
                        name,
                        PASSWORD,
                        name.equals("admin") ? Set.of(Realm.ADMINISTRATOR) : Set.of()))
            .toList();
    var plain =
        new Realm(
            RELEASE.realm,
            Realm.ANY_LOOPBACK_PORT,
            PASSWORD,
            accounts,
            List.of(),
            Duration.ofMinutes(5),
            Duration.ofDays(1),
            /* renaming= */ false);
    JsonNode realm = JsonMapper.shared().readTree(plain.toJson());
    realm
        .path("users")
        .forEach(user -> ((ObjectNode) user).put("id", UUID.randomUUID().toString()));
    return realm.toPrettyString() + "\n";
  }

  private void init(String name, Path folder, URI url) throws IOException {
    servers.operate(
        folder,
        "init",
        "--organisation",
        name,
        "--url",
        url,
        "--issuer",
        servers.issuer,
        "--set=port=" + url.getPort(),
        "--set=heap=256MiB",
        "--set=ingest=true",
        "--set=time-zone=UTC");
    Files.writeString(folder.resolve("secrets/directory.secret"), PASSWORD.reveal());
  }

  private Shell organise() {
    admin = servers.login(RELEASE.hospital(), "hospital-admin");
    admin.ok("roles", "add", "surgeon");
    admin.ok("roles", "add", "nurse", "--senior", "surgeon");
    admin.ok("members", "grant", "surgeon", "surgeon", "--until", "9999-01-01");
    admin.ok("members", "grant", "locum", "surgeon");
    admin.ok("members", "grant", "nurse", "nurse");
    admin.ok("managers", "add", "surgeon", "nurse");
    Shell theirs = servers.login(RELEASE.institute(), "institute-admin");
    theirs.ok("roles", "add", "dean");
    theirs.ok("members", "grant", "dean", "dean");
    String recovery = newKey("recovery.key");
    List.of(admin, theirs).forEach(one -> one.ok("recovery", "set", recovery));
    Path invitation = servers.work.resolve("invitation");
    JsonNode invited =
        admin
            .ok(
                "partners",
                "invite",
                RELEASE.institute(),
                "--expose-all",
                "-o",
                invitation,
                "--json")
            .json();
    theirs.ok(
        "partners",
        "accept",
        invitation,
        "--expose-all",
        "--fingerprint",
        invited.path("fingerprint").asString());
    surgeon = servers.login(RELEASE.hospital(), "hospital-surgeon");
    servers.login(RELEASE.hospital(), "hospital-nurse");
    return servers.login(RELEASE.institute(), "institute-dean");
  }

  private void sealDetached(Shell dean) throws IOException {
    for (String name : List.of("detached", "empty", "two-chunks", "recalled")) {
      encrypt(surgeon, name, "--to=nurse");
    }
    encrypt(surgeon, "armored", "--to=nurse", "--armor");
    encrypt(surgeon, "expiring", "--to=nurse", "--expires=9999-01-01");
    encrypt(surgeon, "to-partner", "--to=nurse", "--to=institute/dean");
    encrypt(dean, "from-partner", "--to=dean", "--to=hospital/nurse");
    surgeon.ok("recall", RELEASE.file("recalled"));
  }

  private void store(Shell dean) throws IOException {
    surgeon.ok("put", plain("first"), "--as", "draft", "--to", "surgeon");
    surgeon.ok("put", plain("stored"), "--as", "draft", "--to", "surgeon");
    surgeon.ok("mv", "draft", "stored");
    surgeon.ok("share", "stored", "--to", "nurse", "--to", "institute/dean");
    dean.ok("put", plain("theirs"), "--to", "dean", "--to", "hospital/surgeon");
    servers
        .login(RELEASE.hospital(), "hospital-locum")
        .ok("put", plain("inherited"), "--to", "surgeon");
    admin.ok("users", "hand-over", "locum", "surgeon");
    Call.Answer ingested =
        Call.to(RELEASE.hospital(), "/api/v1/authority/ingest?name=ingested&to=nurse")
            .token(surgeon.token(Side.AUTHORITY))
            .post("application/octet-stream", Release.content("ingested"));
    assertThat(ingested.status()).as(ingested.body()).isEqualTo(200);
    for (String name : List.of("stored", "ingested")) {
      surgeon.ok("get", name, "--sealed", "-o", RELEASE.file(name));
    }
  }

  private void workInASpace() throws IOException {
    admin.ok("spaces", "create", "study");
    admin.ok("spaces", "allow", "study", "--role", "surgeon", "--edit");
    admin.ok("spaces", "allow", "study", "--user", "nurse");
    surgeon.ok("put", plain("first"), "--as", "/study/drafts/protocol");
    surgeon.ok("put", plain("protocol"), "--as", "/study/drafts/protocol");
    surgeon.ok("mv", "/study/drafts", "/study/plans");
    admin.ok("spaces", "allow", "study", "--role", "institute/dean");
    admin.ok("spaces", "deny", "study", "--user", "nurse");
    surgeon.ok("put", plain("two-pieces"), plain("binned"), "--as", "/study/");
    surgeon.ok("rm", "/study/binned");
    surgeon.ok("get", "/study/plans/protocol", "--sealed", "-o", RELEASE.file("protocol"));
    surgeon.ok("ls", "/study", "-r");
  }

  private void safeguard() throws IOException {
    surgeon.ok("put", plain("erased"), "--to", "nurse");
    surgeon.ok("get", "erased", "--sealed", "-o", RELEASE.file("erased"));
    admin.ok("erase", "erased", "--reason", "request 17", "-o", RELEASE.resolve("receipt.json"));
    admin.ok("audit", "archive", "-o", RELEASE.resolve("archive.jsonl"));
    admin.ok("audit", "prune", RELEASE.resolve("archive.jsonl"));
    admin.ok("holds", "add", "/study", "--reason", "inspection");
    admin.ok("holds", "retention", "study", "10y");
    admin.ok("emergency", "allow", "surgeon", "--for", "nurse", "--time", "1h");
    Shell nurse = servers.as("hospital-nurse");
    nurse.ok("requests", "ask", "--space", "study", "--reason", "rota");
    nurse.ok("emergency", "take", "surgeon", "--reason", "bleeding");
    nurse.ok("emergency", "give-back", "surgeon");
  }

  private void leaveASaveInTheQueue() throws IOException {
    Drive drive = surgeon.client().drive(DriveOptions.WRITABLE);
    try (OutputStream file = Files.newOutputStream(drive.getPath("/study/queued"))) {
      servers.operate(servers.hospital, "stop");
      file.write(Release.content("queued").getBytes(UTF_8));
    }
    assertThat(drive.unstored()).hasSize(1);
    assertThatIOException().isThrownBy(drive::close);
  }

  private String newKey(String file) {
    return servers.operator().ok("keygen", "-o", RELEASE.resolve(file)).text().strip();
  }

  /** So that the files are of an earlier epoch and generation, and a reader of them is revoked. */
  private void moveOn() throws IOException {
    admin.ok("members", "revoke", "nurse", "nurse");
    admin.ok("roles", "add", "director");
    admin.ok("roles", "link", "director", "surgeon");
    admin.ok("members", "grant", "director", "director");
    servers.operate(servers.hospital, "rotate");
    encrypt(surgeon, "second-generation", "--to=nurse");
    servers
        .login(RELEASE.hospital(), "hospital-director")
        .ok(
            "devices",
            "lock",
            "--new-passphrase-file",
            Files.writeString(servers.work.resolve("passphrase"), Release.PASSPHRASE));
    SignedJointKey boards =
        Call.to(RELEASE.hospital(), "/api/v1/gateway/joint-keys")
            .token(surgeon.token(Side.GATEWAY))
            .post(new JointKeyRequest(List.of("institute/dean"), Map.of()))
            .as(SignedJointKey.class);
    Files.write(RELEASE.resolve("boards.json"), Json.write(boards));
    admin.ok("audit", "verify", "--save", RELEASE.resolve("checkpoints.json"));
  }

  private void encrypt(Shell writer, String name, String... options) throws IOException {
    writer.ok(
        Stream.concat(
                Stream.of("encrypt", plain(name), "-o", RELEASE.file(name)), Stream.of(options))
            .toArray());
  }

  private Path plain(String name) throws IOException {
    return Files.writeString(servers.work.resolve(name), Release.content(name));
  }

  private void pack(String archive, String... paths) throws IOException {
    var tar =
        new ProcessBuilder("tar", "-czf", RELEASE.resolve(archive).toString(), "--numeric-owner");
    tar.command().addAll(List.of(paths));
    Programs.succeed(tar.directory(servers.work.toFile()));
  }
}
