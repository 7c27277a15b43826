package org.roleseal.ear.frozen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.frozen.Release.FOLDER;
import static org.roleseal.ear.frozen.Release.HOSPITAL;
import static org.roleseal.ear.frozen.Release.INSTITUTE;
import static org.roleseal.ear.frozen.Release.PASSWORD;

import java.io.IOException;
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
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.ear.fixture.Programs;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Realm;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Writes a release's stored data into its folder, once. It runs only when it is named. */
class Freezing {
  private static final X25519Identity RECOVERY = X25519Identity.generate();
  private static final X25519Identity BACKUP = X25519Identity.generate();

  private Release release;
  private Shell admin;
  private Shell surgeon;

  @Test
  void freeze() throws IOException {
    Path realm = Files.createDirectories(FOLDER).resolve("realm.json");
    assertThat(realm).as("A release is frozen once.").doesNotExist();
    Files.createDirectories(FOLDER.resolve("files"));
    Files.writeString(FOLDER.resolve("recovery.key"), RECOVERY.reveal() + "\n");
    Files.writeString(FOLDER.resolve("backup.key"), BACKUP.reveal() + "\n");
    try (Release running = new Release(Files.writeString(realm, realm()))) {
      release = running;
      init("hospital", release.hospital, HOSPITAL);
      init("institute", release.institute, INSTITUTE);
      release.start();
      Shell dean = organise();
      sealDetached(dean);
      store(dean);
      moveOn();
      release.operate(
          release.institute,
          "backup",
          "--to",
          BACKUP.recipient(),
          "-o",
          FOLDER.resolve("institute-backup.age"));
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
            Release.REALM,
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
    release.operate(
        folder,
        "init",
        "--organisation",
        name,
        "--url",
        url,
        "--issuer",
        release.issuer,
        "--set=port=" + url.getPort(),
        "--set=heap=256MiB",
        "--set=ingest=true",
        "--set=time-zone=UTC");
    Files.writeString(folder.resolve("secrets/directory.secret"), PASSWORD.reveal());
  }

  private Shell organise() {
    admin = release.login(HOSPITAL, "hospital-admin");
    admin.ok("roles", "add", "surgeon");
    admin.ok("roles", "add", "nurse", "--senior", "surgeon");
    admin.ok("members", "grant", "surgeon", "surgeon", "--until", "9999-01-01");
    admin.ok("members", "grant", "locum", "surgeon");
    admin.ok("members", "grant", "nurse", "nurse");
    admin.ok("managers", "add", "surgeon", "nurse");
    Shell theirs = release.login(INSTITUTE, "institute-admin");
    theirs.ok("roles", "add", "dean");
    theirs.ok("members", "grant", "dean", "dean");
    List.of(admin, theirs).forEach(one -> one.ok("recovery", "set", RECOVERY.recipient()));
    Path invitation = release.work.resolve("invitation");
    JsonNode invited =
        admin
            .ok("partners", "invite", INSTITUTE, "--expose-all", "-o", invitation, "--json")
            .json();
    theirs.ok(
        "partners",
        "accept",
        invitation,
        "--expose-all",
        "--fingerprint",
        invited.path("fingerprint").asString());
    surgeon = release.login(HOSPITAL, "hospital-surgeon");
    release.login(HOSPITAL, "hospital-nurse");
    return release.login(INSTITUTE, "institute-dean");
  }

  private void sealDetached(Shell dean) throws IOException {
    for (String name : List.of("detached", "empty", "two-chunks", "recalled")) {
      encrypt(surgeon, name, "--to=nurse");
    }
    encrypt(surgeon, "armored", "--to=nurse", "--armor");
    encrypt(surgeon, "expiring", "--to=nurse", "--expires=9999-01-01");
    encrypt(surgeon, "to-partner", "--to=nurse", "--to=institute/dean");
    encrypt(dean, "from-partner", "--to=dean", "--to=hospital/nurse");
    surgeon.ok("recall", Release.file("recalled"));
  }

  private void store(Shell dean) throws IOException {
    surgeon.ok("put", plain("first"), "--as", "draft", "--to", "surgeon");
    surgeon.ok("put", plain("stored"), "--as", "draft", "--to", "surgeon");
    surgeon.ok("mv", "draft", "stored");
    surgeon.ok("share", "stored", "--to", "nurse", "--to", "institute/dean");
    dean.ok("put", plain("theirs"), "--to", "dean", "--to", "hospital/surgeon");
    release.login(HOSPITAL, "hospital-locum").ok("put", plain("inherited"), "--to", "surgeon");
    admin.ok("users", "hand-over", "locum", "surgeon");
    Call.Answer ingested =
        Call.to(HOSPITAL, "/api/v1/authority/ingest?name=ingested&to=nurse")
            .token(surgeon.token(Side.AUTHORITY))
            .post("application/octet-stream", Release.content("ingested"));
    assertThat(ingested.status()).as(ingested.body()).isEqualTo(200);
    for (String name : List.of("stored", "ingested")) {
      surgeon.ok("get", name, "--sealed", "-o", Release.file(name));
    }
  }

  /** So that the files are of an earlier epoch and generation, and a reader of them is revoked. */
  private void moveOn() throws IOException {
    admin.ok("members", "revoke", "nurse", "nurse");
    admin.ok("roles", "add", "director");
    admin.ok("roles", "link", "director", "surgeon");
    admin.ok("members", "grant", "director", "director");
    release.operate(release.hospital, "rotate");
    encrypt(surgeon, "second-generation", "--to=nurse");
    release
        .login(HOSPITAL, "hospital-director")
        .ok(
            "devices",
            "lock",
            "--new-passphrase-file",
            Files.writeString(release.work.resolve("passphrase"), Release.PASSPHRASE));
    SignedJointKey boards =
        Call.to(HOSPITAL, "/api/v1/gateway/joint-keys")
            .token(surgeon.token(Side.GATEWAY))
            .post(new JointKeyRequest(List.of("institute/dean"), Map.of()))
            .as(SignedJointKey.class);
    Files.write(FOLDER.resolve("boards.json"), Json.write(boards));
    admin.ok("audit", "verify", "--save", FOLDER.resolve("checkpoints.json"));
  }

  private void encrypt(Shell writer, String name, String... options) throws IOException {
    writer.ok(
        Stream.concat(
                Stream.of("encrypt", plain(name), "-o", Release.file(name)), Stream.of(options))
            .toArray());
  }

  private Path plain(String name) throws IOException {
    return Files.writeString(release.work.resolve(name), Release.content(name));
  }

  private void pack(String archive, String... paths) throws IOException {
    var tar =
        new ProcessBuilder("tar", "-czf", FOLDER.resolve(archive).toString(), "--numeric-owner");
    tar.command().addAll(List.of(paths));
    Programs.succeed(tar.directory(release.work.toFile()));
  }
}
