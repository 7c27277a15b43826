package org.roleseal.ear.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.roleseal.client.Roleseal;
import org.roleseal.ear.fixture.BackupKey;
import org.roleseal.ear.fixture.Machine;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Site;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Loopback;

/** A backup from before an erasure and a hold undoes neither. */
@SecondLane
@OwnStorage
class ErasureRestoreIT {
  private static final byte[] NOTES = WholeFiles.random(1000);
  private static final String PATIENT = "Quillfeather";
  private static final URI ADDRESS = Loopback.address(Loopback.freePort());

  private final Site site = new Site(Organisation.CLINIC, ADDRESS);
  private final Shell admin = new Shell(site.home(), "admin");
  private final BackupKey key = BackupKey.make();
  private final Machine lost = Machine.ofNewFolder("lost");
  private final Machine fresh = Machine.ofNewFolder("fresh");

  @AfterEach
  void stop() {
    lost.stop();
    fresh.stop();
  }

  @Test
  void theLogAppliesThemAgainAndAnExportHasWhatTheLogMayNotHold() throws IOException {
    lost.init(Organisation.CLINIC, ADDRESS);
    lost.start();
    site.chain("surgeon");
    Roleseal surgeon = site.grant("admin", "surgeon");
    admin.ok("spaces", "create", "ward");
    WholeFiles.put(surgeon, PATIENT + "/scan", NOTES, "surgeon");
    WholeFiles.put(surgeon, "evidence/a", NOTES, "surgeon");
    surgeon.files().put("/ward/" + PATIENT + "/scan", new ByteArrayInputStream(NOTES));
    Path backup = key.backUp(lost);
    WholeFiles.put(surgeon, PATIENT + "/later", NOTES, "surgeon");
    byte[] copy = WholeFiles.sealedCopy(surgeon, PATIENT + "/later");
    admin.ok("erase", "-r", PATIENT, "/ward/" + PATIENT, "--reason", "Case 17");
    admin.ok("holds", "add", "/ward", "--reason", "Inspection");
    admin.ok("holds", "add", "evidence", "--reason", "Lawsuit");
    Path export = backup.resolveSibling("trail.jsonl");
    admin.ok("audit", "export", "-o", export);
    assertThat(hasTheName(lost)).isFalse();
    lost.stop();

    fresh.ok("restore", backup, "-i", key.file());
    assertThat(fresh.ok("reapply", "--dry-run", export).text())
        .containsPattern("to apply .* erasure");
    assertThat(fresh.ok("reapply", lost.folder().resolve("server.log")).text())
        .containsPattern("waiting .* erasure")
        .containsPattern("waiting .* hold-placed")
        .containsPattern("by hand .* hold-placed");
    assertThat(AfterALoss.payloads(fresh)).hasSize(3);
    fresh.start();

    assertThatThrownBy(() -> WholeFiles.decrypt(surgeon, copy))
        .hasMessageContaining("was recalled");
    assertThat(
            admin.ok("ls").text()
                + admin.ok("ls", "-r", "/ward").text()
                + admin.ok("audit", "export").text())
        .doesNotContain(PATIENT);
    assertThat(fresh.ok("reapply", export).text()).containsPattern("applied .* hold-placed");
    assertThat(admin.ok("holds", "list").text()).contains("/ward", "evidence/");
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofSeconds(2))
        .until(() -> !hasTheName(fresh));
    assertThat(AfterALoss.payloads(fresh)).hasSize(1);
    assertThat(fresh.ok("check", "--json").json().get("findings")).isEmpty();
    admin.ok("audit", "verify");
  }

  private static boolean hasTheName(Machine server) throws IOException {
    return server.storage().everything().contains(PATIENT.getBytes(UTF_8));
  }
}
