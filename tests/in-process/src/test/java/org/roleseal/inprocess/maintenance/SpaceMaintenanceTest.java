package org.roleseal.inprocess.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.client.LocalPaths;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.envelope.HybridIdentity;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;
import org.roleseal.launcher.maintenance.Destination;
import org.roleseal.launcher.maintenance.Findings;
import org.roleseal.launcher.maintenance.KeyChange;
import org.roleseal.launcher.maintenance.Maintenance;
import org.roleseal.launcher.maintenance.Recovery;
import org.roleseal.maintenance.Tools;

/** The operator's tools, on the data of a server that has a space. */
@DisabledIfSystemProperty(
    named = "postgres",
    matches = "true",
    disabledReason = "Only H2 gives a snapshot.")
class SpaceMaintenanceTest {
  private static final Identity FORMER_KEY = HybridIdentity.generate();
  private static final Identity KEY = HybridIdentity.generate();
  private static final FileTime CHANGED = FileTime.from(Instant.parse("2020-02-03T04:05:06Z"));
  private static final String VISITS = "/study/tables/confidential-visits";
  private static final Map<String, String> IDS = new HashMap<>();
  private static final Path EXPORT = Scratch.newFolder("kept").resolve("trail.jsonl");
  private static StoppedServer original;

  private final Maintenance tools = new Tools();
  private final StoppedServer server = original.copy();
  @TempDir Path kept;

  SpaceMaintenanceTest() throws IOException {}

  @BeforeAll
  static void workAndStop() throws IOException, SQLException {
    try (Organisation clinic = Organisation.onOneNode("clinic", "nurse").start()) {
      clinic.addHeldRole("nurse");
      Shell admin = clinic.admin();
      admin.ok("spaces", "create", "study");
      admin.ok("spaces", "allow", "study", "--role", "nurse");
      admin.ok("recovery", "set", FORMER_KEY.recipient());
      put(admin.client(), "/study/early", "early");
      admin.ok("recovery", "set", KEY.recipient());
      fill(admin);
      original = StoppedServer.copyOf(clinic.node(Side.GATEWAY));

      admin.ok("recall", VISITS);
      admin.ok("spaces", "deny", "study", "--role", "nurse");
      admin.ok("audit", "export", "-o", EXPORT);
    }
  }

  private static void fill(Shell admin) throws IOException {
    Roleseal client = admin.client();
    put(client, VISITS, "first");
    put(client, VISITS, "second");
    put(client, "/study/binned/draft", "draft");
    put(client, "/study/purged/gone", "gone");
    Path script = Files.writeString(Scratch.newFolder("desk").resolve("run"), "echo");
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    admin.ok("put", Files.setLastModifiedTime(script, CHANGED), "--as", "/study/");
    IDS.put("/study/tables", client.entries().find("/study/tables").id());
    client.entries().mkdir("/study/empty");
    client.entries().removeAll("/study/binned");
    client.entries().removeAll("/study/purged");
    admin.ok("bin", "empty", "/study/purged", "--yes");
  }

  @Test
  void aBackupAndTheRecoveryKeysGiveBackTheTree() throws IOException {
    Path backup = kept.resolve("backup.age");
    try (OutputStream out = Files.newOutputStream(backup)) {
      assertThat(tools.backUp(server.configuration(), List.of(KEY.recipient()), out).damage())
          .isZero();
    }
    var restored = new StoppedServer(kept.resolve("restored"));
    tools.restore(backup, List.of(KEY), new Destination(restored.folder(), Map.of(), Map.of()));
    tools.changeSealingKey(restored.configuration(), KeyChange.USUAL);
    assertThat(check(restored)).isEmpty();
    Files.delete(restored.folder().resolve("data/authority.mv.db"));

    assertThat(recover(restored, KEY, FORMER_KEY)).isEmpty();
    assertThat(recovered())
        .containsExactlyInAnyOrder("early", "empty", "run", "tables", "tables/confidential-visits");
    assertThat(kept.resolve("out/tables/confidential-visits")).hasContent("second");
    assertThat(kept.resolve("out/run")).isExecutable();
    assertThat(Files.getLastModifiedTime(kept.resolve("out/run"))).isEqualTo(CHANGED);
    assertThatThrownBy(() -> recover(restored, KEY)).hasMessageContaining("not an empty folder");
  }

  @Test
  void aMoveChecksTheSpaceInItsCopy() throws IOException {
    Findings moved =
        tools.move(
            server.configuration(), new Destination(kept.resolve("moved"), Map.of(), Map.of()));

    assertThat(moved.findings()).isEmpty();
    assertThat(moved.versions()).isEqualTo(5);
  }

  @Test
  void theNamesNeedTheLatestKeyAndEachFileTheKeyOfItsTime() throws IOException {
    assertThatThrownBy(() -> recover(server, FORMER_KEY)).hasMessageContaining("named last");
    assertThat(kept.resolve("out")).doesNotExist();

    assertThat(recover(server, KEY)).containsExactly("locked header /study/early");
    assertThat(recovered()).contains("run").doesNotContain("early");
  }

  @Test
  void theListHasEveryVersionAndTheBin() throws IOException {
    assertThat(versions())
        .map(one -> one.path() + " " + one.version() + (one.binned() ? " in the bin" : ""))
        .containsExactlyInAnyOrder(
            "/study/early 1",
            VISITS + " 1",
            VISITS + " 2",
            "/study/run 1",
            "/study/binned/draft 1 in the bin");
  }

  @Test
  void aDamagedFileIsNamedByCheckAndRecoveryButNotByABackup() throws IOException {
    Path payload = server.object(objectOf(VISITS, 2) + ".payload");
    byte[] bytes = Files.readAllBytes(payload);
    bytes[20] ^= 1;
    Files.write(payload, bytes);

    assertThat(check(server)).containsExactly("damaged payload " + VISITS);
    assertThat(
            told(
                tools.backUp(
                    server.configuration(),
                    List.of(KEY.recipient()),
                    OutputStream.nullOutputStream())))
        .containsExactly("damaged payload /study/" + IDS.get(VISITS));
    assertThat(recover(server, KEY, FORMER_KEY)).containsExactly("damaged version " + VISITS);
    assertThat(recovered()).containsExactlyInAnyOrder("early", "empty", "run", "tables");
  }

  @Test
  void anEarlierVersionInThePlaceOfTheLatestIsFound() throws IOException, SQLException {
    String first = objectOf(VISITS, 1);
    String latest = objectOf(VISITS, 2);
    for (String piece : List.of(".header", ".payload")) {
      Files.copy(
          server.object(first + piece),
          server.object(latest + piece),
          StandardCopyOption.REPLACE_EXISTING);
    }
    gateway("update audit_capsule set version = 2 where file_id = '%s'", VISITS);

    assertThat(tools.check(server.configuration()).findings())
        .anyMatch(one -> one.object().equals(latest) && one.detail().contains("for this place"));
    assertThat(recover(server, KEY, FORMER_KEY)).containsExactly("damaged version " + VISITS);
  }

  @Test
  void aRowThatWasNotSignedIsFoundAndWhatIsBelowItIsStillRecovered()
      throws IOException, SQLException {
    gateway("update space_entry set revision = 7 where id = '%s'", "/study/tables");
    String folder = IDS.get("/study/tables");

    assertThat(check(server)).containsExactly("damaged entry /study/" + folder);
    assertThat(recover(server, KEY, FORMER_KEY)).containsExactly("renamed entry /study/" + folder);
    assertThat(kept.resolve("out/" + folder + "/confidential-visits")).hasContent("second");
  }

  @Test
  void lostRowsAreFound() throws IOException, SQLException {
    gateway("delete from space_entry where id = '%s'", "/study/tables");
    gateway("delete from space_entry where id = '%s'", "/study/early");
    gateway("update stored_file set version = 3 where id = '%s'", "/study/binned/draft");

    assertThat(check(server))
        .containsExactlyInAnyOrder(
            "damaged entry /study/" + IDS.get(VISITS),
            "missing entry /study/" + IDS.get("/study/early"),
            "damaged entry /study/binned/draft");
    assertThat(recover(server, KEY)).contains("damaged entry /study/" + IDS.get(VISITS));
  }

  @Test
  void anExportIsReappliedWithoutItsPaths() throws IOException {
    assertThat(EXPORT).content().contains(VISITS);

    assertThat(tools.reapply(server.configuration(), List.of(EXPORT), false).revocations())
        .map(one -> one.event().kind())
        .containsExactly("role-unlinked", "recall");
    Haystack data = Haystack.ofFolder(server.folder(), _ -> true);
    assertThat(data.contains("\"kind\":\"recall\"".getBytes(UTF_8))).isTrue();
    assertThat(data.contains("confidential-visits".getBytes(UTF_8))).isFalse();
  }

  private static void put(Roleseal writer, String name, String text) throws IOException {
    IDS.put(name, writer.files().put(name, new ByteArrayInputStream(text.getBytes(UTF_8))).id());
  }

  private void gateway(String change, String name) throws IOException, SQLException {
    server.execute(Side.GATEWAY, change.replace("%s", IDS.get(name)));
  }

  private List<String> check(StoppedServer stopped) throws IOException {
    return told(tools.check(stopped.configuration()));
  }

  private List<String> recover(StoppedServer stopped, Identity... keys) throws IOException {
    return told(
        tools.recover(
            stopped.configuration(),
            new Recovery("/Study", List.of(keys)),
            kept.resolve("out"),
            LocalPaths::in));
  }

  private List<String> recovered() throws IOException {
    Path out = kept.resolve("out");
    try (Stream<Path> paths = Files.walk(out)) {
      return paths.skip(1).map(path -> out.relativize(path).toString()).toList();
    }
  }

  private List<Recovery.Version> versions() throws IOException {
    List<Recovery.Version> versions = new ArrayList<>();
    tools.listVersions(server.configuration(), new Recovery("study", List.of(KEY)), versions::add);
    return versions;
  }

  private String objectOf(String path, long version) throws IOException {
    return versions().stream()
        .filter(one -> one.path().equals(path) && one.version() == version)
        .findAny()
        .orElseThrow()
        .object();
  }

  private static List<String> told(Findings findings) {
    return findings.findings().stream()
        .map(one -> one.state() + " " + one.piece() + " " + one.file())
        .toList();
  }
}
