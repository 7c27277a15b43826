package org.roleseal.inprocess.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.roleseal.api.Side;
import org.roleseal.api.status.Finding.FindingKind;
import org.roleseal.client.Access;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.authority.HeartbeatBean;
import tools.jackson.databind.JsonNode;

class StatusTest extends WithAClinic {
  @Test
  void aNewOrganisationIsPostQuantumAndOnlyLacksABackup() throws IOException {
    institute
        .as("dean")
        .client()
        .files()
        .put("a", Access.to("dean"), InputStream.nullInputStream());
    JsonNode status = institute.admin().ok("status", "--json").json();

    assertThat(status.path("postQuantum").asBoolean()).isTrue();
    assertThat(status.path("newFilesPostQuantum").asBoolean()).isTrue();
    assertThat(status.path("versions").asInt()).isEqualTo(1);
    assertThat(status.path("postQuantumVersions").asInt()).isEqualTo(1);
    assertThat(status.findValuesAsString("kind")).containsExactly("NO_BACKUP");
  }

  @Test
  void onlyAdministratorsAndAuditorsSeeIt() {
    clinic.as("auditor").ok("status");
    owner.fails(3, "status");
    assertThat(clinic.call(name, "/gateway/status").get().status()).isEqualTo(403);
    assertThat(clinic.call("admin", "/gateway/status?exposedGeneration=-1").get().status())
        .isEqualTo(400);
  }

  @Test
  void aClassicalRecoveryKeyIsNamedWithItsVersionsAndTheSteps() throws IOException {
    put("chart", "--to=nurse");
    JsonNode inspected = owner.ok("inspect", "chart", "--json").json();

    assertThat(inspected.path("format").asInt()).isEqualTo(2);
    assertThat(inspected.path("postQuantum").asBoolean(true)).isFalse();
    assertThat(admin.client().status().postQuantum()).isFalse();
    assertThat(admin.ok("status").text())
        .containsSubsequence(
            "New files are not post-quantum.",
            "The recovery key is classical",
            "roleseal recovery set",
            "also sealed to a classical recovery key",
            "'" + name + "' (1)",
            "roleseal upgrade --rekey");

    recoverWith(HYBRID);
    put("later", "--to=nurse");
    assertThat(owner.ok("inspect", "later", "--json").json().path("postQuantum").asBoolean())
        .isTrue();
    assertThat(kinds()).doesNotContain(FindingKind.CLASSICAL_RECOVERY_KEY);
    assertThat(counted(FindingKind.CLASSICAL_HEADER, name)).isEqualTo(1);
  }

  @Test
  void aFileKeyStaysOldThroughEveryNewHeaderUntilItIsReplaced() throws IOException {
    put("scan", "--to=nurse");
    put("scan", "--to=nurse");
    recoverWith(HYBRID);

    owner.ok("share", "scan", "--to=surgeon");
    owner.ok("mv", "scan", "image");
    assertThat(counted(FindingKind.CLASSICAL_HEADER, name)).isZero();
    assertThat(counted(FindingKind.OLD_FILE_KEY, name)).isEqualTo(2);

    long before = admin.client().status().postQuantumVersions();
    owner.ok("share", "image", "--to=surgeon", "--rekey");
    assertThat(counted(FindingKind.OLD_FILE_KEY, name)).isZero();
    assertThat(admin.client().status().postQuantumVersions()).isEqualTo(before + 2);
  }

  @Test
  void theCountsFollowTheBinAndAHandOver() throws IOException {
    put("kept", "--to=nurse");
    put("binned", "--to=nurse");
    put("purged", "--to=nurse");
    put("purged", "--to=nurse");
    owner.ok("rm", "binned");
    owner.ok("rm", "purged");
    assertThat(counted(FindingKind.CLASSICAL_HEADER, name)).isEqualTo(4);

    long all = admin.client().status().versions();
    owner.ok("bin", "empty", "purged");
    assertThat(counted(FindingKind.CLASSICAL_HEADER, name)).isEqualTo(2);
    assertThat(admin.client().status().versions()).isEqualTo(all - 2);

    String heir = clinic.hire("heir");
    clinic.as(heir);
    admin.ok("users", "hand-over", name, heir);
    assertThat(counted(FindingKind.CLASSICAL_HEADER, name)).isZero();
    assertThat(counted(FindingKind.CLASSICAL_HEADER, heir)).isEqualTo(2);
  }

  @Test
  void afterAClassicalBackupOnlyANewGenerationAndNewFileKeysHelp() throws Exception {
    recoverWith(HYBRID);
    put("notes", "--to=nurse");
    // What the commands 'server backup' and 'server rotate' leave.
    atTheAuthority(
        "update key_history set exposed_generation = (select generation from organisation)");

    assertThat(kinds()).contains(FindingKind.CLASSICAL_BACKUP);
    assertThat(admin.client().status().newFilesPostQuantum()).isFalse();
    assertThat(counted(FindingKind.EXPOSED_GENERATION, name)).isEqualTo(1);
    assertThat(owner.ok("upgrade", "--rekey").err())
        .contains("Upgraded 0 versions.", "an administrator must first");

    atTheAuthority(
        "insert into operator_order (id, placed, kind, argument) values ('%s', current_timestamp, 'generation', '')"
            .formatted(Ids.random()));
    clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    assertThat(kinds()).doesNotContain(FindingKind.CLASSICAL_BACKUP);
    owner.ok("share", "notes", "--to=nurse");
    assertThat(counted(FindingKind.EXPOSED_GENERATION, name)).isEqualTo(1);

    assertThat(owner.ok("upgrade", "--rekey").err()).contains("Upgraded 1 version. All your");
    assertThat(counted(FindingKind.EXPOSED_GENERATION, name)).isZero();
  }

  @Test
  void aPublicZoneSpeaksOfItsOwnSealingKey() throws SQLException {
    var database = clinic.node(Side.GATEWAY).database(Side.GATEWAY);
    database.execute("update key_history set sealing_key = 'OF_RELEASE_1'");
    try {
      assertThat(admin.ok("status").text())
          .contains("1. The sealing key of the public zone has not been changed since release 1");
    } finally {
      database.execute("update key_history set sealing_key = 'UNEXPOSED'");
    }
  }

  private static void atTheAuthority(String sql) throws SQLException {
    clinic.node(Side.AUTHORITY).database(Side.AUTHORITY).execute(sql);
  }
}
