package org.roleseal.ear.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.fixture.Organisation.COLLEGE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.RecoveryKey;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.ear.fixture.Distribution;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.ServerOptions;

/** A recovery key, from its naming to the day on which the server is gone. */
@SecondLane
@OwnStorage
class RecoveryIT {
  private static final String SEAL = "printf %s \"$3\" | age -r \"$2\" -o \"$1\"";

  private final Distribution age = Distribution.shared();
  private final Path folder = Stage.newFolder("recovery");
  private final Path key = folder.resolve("recovery.key");
  // The manual's scripts read an embedded database and its folder.
  private final ServerOptions options = COLLEGE.embeddedOptions().withSetting("ingest", "true");
  private final Server server = Organisation.start(options).getFirst();
  private final Shell admin = login("admin");
  private final Shell dean = login("dean");

  RecoveryIT() throws IOException {}

  @AfterEach
  void stop() {
    server.stop();
  }

  @Test
  void stockAgeOpensEveryNewFileWithTheServerDown() throws IOException {
    admin.ok("roles", "add", "dean");
    admin.ok("members", "grant", "dean", "dean");
    String recovery = age.ok(admin, "age-keygen -o \"$1\"; age-keygen -y \"$1\"", key).strip();
    dean.ok("put", plain("before"), "--to", "dean");
    refusals(recovery);

    admin.ok("recovery", "set", recovery);
    admin.ok("recovery", "clear");
    assertThat(dean.ok("recovery", "show", "--json").text()).isEqualTo("{}\n");
    dean.ok("put", plain("cleared"), "--to", "dean");
    admin.ok("recovery", "set", " " + recovery + "\r\n");
    assertThat(dean.ok("recovery", "show").text()).isEqualTo(recovery + "\n");
    assertThat(admin.ok("audit", "list", "--json").text())
        .contains("recovery-key", "set to " + recovery, "\"detail\":\"cleared\"")
        .doesNotContain("AGE-SECRET-KEY");
    aHeaderWithoutItIsAConflict();
    String recipient = dean.ok("recipient", "dean").text().strip();
    writeInEveryWay(recipient);
    aHybridKeyServesStockAgeToo(recipient, recovery);
    aRecipientFollowsARename(recipient);
    admin.ok("spaces", "create", "archive");
    admin.ok("put", plain("minutes"), "--as", "/archive/senate/");

    server.stop();
    age.ok(dean, SEAL, folder.resolve("offline.age"), recipient, "offline");
    for (String name : List.of("encrypt", "plugin", "offline")) {
      assertThat(age.ok(admin, "age -d -i \"$1\" \"$2\"", key, folder.resolve(name + ".age")))
          .isEqualTo(name);
    }
    assertThat(age.fails(dean, "age -d -j roleseal \"$1\"", folder.resolve("offline.age")))
        .contains("cannot be reached");
    recoverFromTheStore();
    recoverTheSpace();
  }

  private void refusals(String recovery) throws IOException {
    dean.fails(3, "recovery", "set", recovery);
    dean.fails(3, "recovery", "clear");
    String secret = Files.readAllLines(key).getLast();
    Call.Answer answer =
        COLLEGE
            .call(server.url(), "admin", "/authority/recovery-key")
            .header("Content-Type", "application/json")
            .send("PUT", BodyPublishers.ofByteArray(Json.write(new RecoveryKey(secret))));
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains("secret key").doesNotContain(secret);
    assertThat(server.log()).content().doesNotContain(secret);
    assertThat(dean.ok("recovery", "show").err()).contains("No recovery key");
  }

  /** The header of a file that was stored while no key was named stands for a late writer's. */
  private void aHeaderWithoutItIsAConflict() throws IOException {
    byte[] sealed = dean.ok("get", "cleared", "--sealed", "-o", "-").out().toArray();
    Bytes header = Header.read(new ByteArrayInputStream(sealed)).encode();
    Upload upload =
        COLLEGE
            .call(server.url(), "dean", "/gateway/uploads")
            .post(new UploadRequest("late"))
            .as(Upload.class);
    Call.Answer answer =
        COLLEGE
            .call(server.url(), "dean", "/gateway/uploads/" + upload.id() + "/commit")
            .post(new Commit(upload.fileId(), upload.version(), header));
    assertThat(answer.status()).isEqualTo(409);
    assertThat(answer.body()).contains("recovery key");
  }

  private void writeInEveryWay(String recipient) throws IOException {
    dean.ok("put", plain("put"), "--to", "dean");
    assertThat(dean.ok("get", "put", "-o", "-").text()).isEqualTo("put");
    dean.ok("encrypt", plain("encrypt"), "--to", "dean", "-o", folder.resolve("encrypt.age"));
    age.ok(dean, SEAL, folder.resolve("plugin.age"), recipient, "plugin");
    Call.Answer ingested =
        COLLEGE
            .call(server.url(), "dean", "/authority/ingest?name=ingest&to=dean")
            .post("application/octet-stream", "ingest");
    assertThat(ingested.status()).as(ingested.body()).isEqualTo(200);
  }

  /** The age on the path may not know the stanza that the plugin then hands it. */
  private void aHybridKeyServesStockAgeToo(String recipient, String classical) throws IOException {
    Path hybrid = folder.resolve("hybrid.key");
    admin.ok("recovery", "set", admin.ok("keygen", "-o", hybrid).text());
    Path sealed = folder.resolve("hybrid.age");
    age.ok(dean, SEAL, sealed, recipient, "hybrid");
    assertThat(admin.ok("decrypt", sealed, "-i", hybrid).text()).isEqualTo("hybrid");
    assertThat(age.ok(dean, "age -d -j roleseal \"$1\"", sealed)).isEqualTo("hybrid");
    admin.ok("recovery", "set", classical);
  }

  private void aRecipientFollowsARename(String recipient) throws IOException {
    admin.ok("roles", "rename", "dean", "provost");
    admin.ok("roles", "add", "dean");
    Path sealed = folder.resolve("renamed.age");
    age.ok(dean, SEAL, sealed, recipient, "renamed");
    assertThat(dean.ok("inspect", sealed).text()).contains("provost");
    assertThat(dean.ok("decrypt", sealed).text()).isEqualTo("renamed");
  }

  /** Runs the two scripts of the manual as they stand there. */
  private void recoverFromTheStore() throws IOException {
    List<String> scripts =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(Files.readString(age.root().resolve("docs/using/age.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    String settings = "cd \"$1\"; DATA=$2 WILDFLY=$3 ID=$4 PATH=$JAVA_HOME/bin:$PATH\n";
    Path data = options.folder().resolve("data");
    Path wildfly = Stage.INSTALLATION.wildfly();
    Map<String, String> objects =
        age.ok(admin, settings + scripts.getFirst(), folder, data, wildfly, "")
            .lines()
            .map(row -> row.split(" *\\| *", -1))
            .filter(cells -> cells.length == 4)
            .collect(Collectors.toMap(cells -> cells[3].strip(), cells -> cells[0]));
    String open = settings + scripts.getLast();
    for (String name : List.of("put", "ingest")) {
      assertThat(age.ok(admin, open, folder, data, wildfly, objects.get(name))).isEqualTo(name);
    }
    for (String name : List.of("before", "cleared")) {
      assertThat(age.fails(admin, open, folder, data, wildfly, objects.get(name)))
          .contains("no identity matched");
    }
  }

  /** The server was not set up by the command, so it gets the settings that it would have had. */
  private void recoverTheSpace() throws IOException {
    Path dir = options.folder();
    Files.writeString(
        dir.resolve("roleseal.conf"),
        "organisation = college\nurl = %s\nissuer = %s\ndirectory-secret-file = directory.secret\n"
            .formatted(server.url(), COLLEGE.issuer()));
    Path out = folder.resolve("recovered");

    admin.fails(
        3,
        "server",
        "recover",
        "archive",
        "--dir",
        dir,
        "-i",
        folder.resolve("hybrid.key"),
        "-o",
        out);
    admin.ok("server", "recover", "archive", "--dir", dir, "-i", key, "-o", out);
    assertThat(out.resolve("senate/minutes")).hasContent("minutes");
    assertThat(
            admin
                .ok("server", "recover", "archive", "--dir", dir, "-i", key, "--list", "--json")
                .json()
                .findValuesAsString("path"))
        .containsExactly("/archive/senate/minutes");
  }

  private Path plain(String name) throws IOException {
    return Files.writeString(folder.resolve(name), name);
  }

  private Shell login(String account) {
    return new Shell(folder.resolve("home"), account)
        .login(server.url(), account, COLLEGE.password(account));
  }
}
