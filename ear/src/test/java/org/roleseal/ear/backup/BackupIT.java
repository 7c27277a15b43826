package org.roleseal.ear.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.people.UserInfo;
import org.roleseal.crypto.Bytes;
import org.roleseal.ear.fixture.BackupKey;
import org.roleseal.ear.fixture.Machine;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Programs;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.fixture.WholeFiles;
import tools.jackson.databind.JsonNode;

/** Restoring and moving a server, and changing its sealing key. */
class BackupIT extends AfterALoss {

  @Test
  void oldDevicesOpenOldFilesAndNoRevocationIsUndone() throws IOException {
    fresh.ok("restore", BACKUP, "-i", KEY.file());
    String oldKey = Files.readString(fresh.sealingKey());
    fresh.ok("rotate", "--sealing-key");
    assertThat(fresh.sealingKey()).content().isNotEqualTo(oldKey);
    Path log = LOST.folder().resolve("server.log");
    assertThat(toReapply(log))
        .containsExactly(
            "role-revoked", "manager-removed", "role-unlinked", "user-revoked", "role-unlinked");
    assertThat(toReapply(EXPORT))
        .containsExactly(
            "role-revoked",
            "manager-removed",
            "role-unlinked",
            "user-revoked",
            "role-unlinked",
            "recall",
            "recall");
    assertThat(fresh.ok("reapply", log).err()).contains("before it opens a file");
    fresh.start();

    assertThat(WholeFiles.get(SITE.as("surgeon"), "scan")).isEqualTo(SCAN);
    // This device renamed it after the backup.
    assertThat(SURGEON.fails(5, "get", "notes", "-o", "-")).contains("versions --forget");
    SURGEON.ok("versions", "--forget");
    for (String name : List.of("notes", "purged", "recalled", "Röntgen \"1\"")) {
      assertThat(WholeFiles.get(SITE.as("surgeon"), name)).isEqualTo(NOTES);
    }
    NURSE.fails(4, "get", "notes", "-o", "-");
    assertThat(ADMIN.ok("managers", "list", "--json").json()).isEmpty();
    assertThat(ADMIN.ok("roles", "list", "--json").text()).doesNotContain("[\"director\"]");
    assertThat(SITE.admin().users().list())
        .filteredOn(UserInfo::revoked)
        .extracting(UserInfo::name)
        .containsExactly("newcomer");

    ADMIN.ok("members", "grant", "nurse", "nurse");
    assertThat(fresh.ok("reapply", EXPORT).text())
        .containsPattern("applied .* recall")
        .containsPattern("by hand .* purge")
        .doesNotContain("role-revoked");
    checkThatEachRecallIsStillItsMakers();
    assertThat(WholeFiles.get(SITE.as("nurse"), "notes")).isEqualTo(NOTES);
    assertThat(WholeFiles.get(SITE.as("surgeon"), IN_SPACE)).isEqualTo(ROUNDS);
    NURSE.fails(3, "get", IN_SPACE, "-o", "-");
    assertThat(toReapply(EXPORT)).isEmpty();
    checkThatTheTrailShowsTheBreak();
  }

  private static void checkThatEachRecallIsStillItsMakers() throws IOException {
    NURSE.fails(3, "get", "recalled", "-o", "-");
    assertThat(WholeFiles.get(SITE.as("surgeon"), "recalled")).isEqualTo(NOTES);
    assertThat(SURGEON.fails(3, "get", "Röntgen \"1\"", "-o", "-")).contains("an administrator");
    assertThat(WholeFiles.get(SITE.as("surgeon"), "scan")).as("was lifted").isEqualTo(SCAN);
  }

  private static void checkThatTheTrailShowsTheBreak() {
    assertThat(ADMIN.ok("audit", "verify").err())
        .contains("The authority was put back", "The gateway was put back");
    assertThat(ADMIN.fails(5, "audit", "verify", "--checkpoint", CHECKPOINTS))
        .contains("had been signed are lost");
    Path accepted = KEPT.resolve("accepted.json");
    ADMIN.ok(
        "audit", "verify", "--checkpoint", CHECKPOINTS, "--accept-restores", "--save", accepted);
    assertThat(
            ADMIN.ok("audit", "verify", "--checkpoint", accepted, "--json").json().get("restores"))
        .hasSize(2);
  }

  @Test
  @Tag("long")
  void anEmbeddedServerMovesToPostgresAndS3AndIsBackedUpThere() throws Exception {
    Map<Path, Bytes> before = LOST.files();
    Map<String, String> external = Storage.external(Side.values());
    LOST.ok(Machine.setting(external, "move", "--to", fresh.folder()));
    assertThat(LOST.files()).isEqualTo(before);
    assertThat(fresh.folder().resolve("data")).isEmptyDirectory();
    fresh.start();
    assertThat(WholeFiles.get(SITE.as("surgeon"), "scan")).isEqualTo(SCAN);
    assertThat(WholeFiles.get(SITE.as("surgeon"), IN_SPACE)).isEqualTo(ROUNDS);
    NURSE.fails(4, "get", "renamed", "-o", "-");
    assertThat(ADMIN.ok("audit", "verify", "--checkpoint", CHECKPOINTS).err())
        .contains("is intact");

    Path backup = KEPT.resolve("external.age");
    Process made =
        backUpDuring(
            fresh, backup, () -> SURGEON.ok("share", "renamed", "--to", "surgeon", "--rekey"));
    assertThat(made.exitValue()).isZero();
    assertThat(fresh.ok("check", "--json").json().get("findings")).isEmpty();
    Machine again = Machine.ofNewFolder("again");
    assertThat(again.fails(2, "restore", backup, "-i", KEY.file()))
        .contains("database is not empty");
    assertThat(again.folder()).doesNotExist();
    external.replaceAll((_, _) -> "");
    again.ok(Machine.setting(external, "restore", backup, "-i", KEY.file()));
    JsonNode checked = again.ok("check", "--json").json();
    assertThat(checked.get("versions").asInt()).isEqualTo(5);
    assertThat(checked.get("findings")).isEmpty();
  }

  @Test
  void stockAgeAndTarOpenABackup() throws Exception {
    assertThat(KEY.entries(BACKUP))
        .startsWith("roleseal-backup.json")
        .contains("authority/organisation/1.jsonl", "gateway/stored_file/1.jsonl")
        .filteredOn(name -> name.startsWith("store/"))
        .hasSize(12);
    assertThat(Files.readString(BACKUP, StandardCharsets.ISO_8859_1))
        .doesNotContain("surgeon", "sealingKey");
  }

  @Test
  void aClassicalKeyIsStillTakenWithAWarning() throws IOException {
    fresh.ok("restore", BACKUP, "-i", KEY.file());
    assertThat(fresh.ok("backup", "--to", KEY.recipient(), "-o", KEPT.resolve("new.age")).err())
        .doesNotContain("classical");

    BackupKey classical = BackupKey.classical();
    Path backup = KEPT.resolve("classical.age");
    assertThat(fresh.ok("backup", "--to", classical.recipient(), "-o", backup).err())
        .contains("classical key", "undoes the post-quantum protection");
    Path keys =
        Files.writeString(
            KEPT.resolve("several.keys"),
            "AGE-PLUGIN-YUBIKEY-1QQ\n"
                + Files.readString(KEY.file())
                + Files.readString(classical.file()));
    Machine.ofNewFolder("again").ok("restore", backup, "-i", keys);
  }

  @Test
  void aRestoreThatWasCutOffIsRunAgainUnderTheServersOwnKey() throws Exception {
    fresh.init(Organisation.CLINIC, ADDRESS);
    String ownKey = Files.readString(fresh.sealingKey());
    Path inTheWay =
        Files.createSymbolicLink(fresh.folder().resolve("data/store"), Path.of("unmounted"));
    assertThat(fresh.run("restore", BACKUP, "-i", KEY.file()).exit()).isNotZero();
    assertThat(fresh.fails(2, "check")).contains("was cut off");
    Files.delete(inTheWay);
    fresh.ok("restore", BACKUP, "-i", KEY.file());
    assertThat(fresh.sealingKey()).hasContent(ownKey);
    fresh.ok("check");
  }

  @Test
  void aChangeOfTheSealingKeyThatWasCutOffIsFinishedByRunningItAgain() throws IOException {
    fresh.ok("restore", BACKUP, "-i", KEY.file());
    Path gateway = fresh.folder().resolve("data/gateway.mv.db");
    byte[] underOldKey = Files.readAllBytes(gateway);
    String oldKey = Files.readString(fresh.sealingKey());
    fresh.ok("rotate", "--sealing-key");
    String newKey = Files.readString(fresh.sealingKey());
    // As a crash between the two databases leaves it.
    Files.write(gateway, underOldKey);
    Files.writeString(fresh.sealingKey(), oldKey);
    assertThat(fresh.fails(3, "rotate", "--sealing-key")).contains("does not open this database");
    assertThat(fresh.fails(3, "backup", "--to", KEY.recipient(), "-o", KEPT.resolve("useless.age")))
        .contains("does not open");
    Files.writeString(Path.of(fresh.sealingKey() + ".new"), newKey);
    fresh.ok("rotate", "--sealing-key");
    assertThat(fresh.sealingKey()).hasContent(newKey);
    fresh.ok("check");
  }

  @Test
  @Tag("long")
  void aGibibyteGoesThroughASmallHeap() throws Exception {
    fresh.ok("restore", BACKUP, "-i", KEY.file());
    try (var payload = new RandomAccessFile(payloads(fresh).getFirst().toFile(), "rw")) {
      payload.setLength(1L << 30);
    }
    Path backup = KEPT.resolve("large.age");
    assertThat(fresh.process("backup", "--to", KEY.recipient(), "-o", backup).start().waitFor())
        .isEqualTo(5);
    Machine again = Machine.ofNewFolder("again");
    Programs.succeed(again.process("restore", backup, "-i", KEY.file()));
    assertThat(payloads(again)).map(Files::size).contains(1L << 30);
  }

  @Test
  void dataThatOtherToolsPutBackIsMarkedAsRestored() throws Exception {
    LOST.ok("move", "--to", fresh.folder());
    assertThat(isGatewayClosed()).isFalse();
    fresh.ok("restore", "--in-place");
    assertThat(isGatewayClosed()).isTrue();
  }

  private boolean isGatewayClosed() throws IOException, SQLException {
    try (Connection gateway = fresh.storage().connect(Side.GATEWAY);
        ResultSet row =
            gateway
                .createStatement()
                .executeQuery("select astray and heard is null from gateway")) {
      return row.next() && row.getBoolean(1);
    }
  }

  private List<String> toReapply(Path file) {
    return fresh
        .ok("reapply", "--dry-run", "--json", file)
        .json()
        .get("revocations")
        .findValuesAsString("kind");
  }
}
