package org.roleseal.inprocess.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Json;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;

/** The paths that a device puts into the records of a space, and who is shown those records. */
class SpaceTrailTest {
  private static final String NAME = Scratch.uniqueName("trial");
  private static final String SPACE = "/" + NAME;
  private static Organisation hospital;

  @BeforeAll
  static void work() throws IOException {
    hospital = Partnership.shared().hospital;
    Shell admin = hospital.admin();
    admin.ok("spaces", "create", NAME);
    admin.ok("spaces", "allow", NAME, "--user", "surgeon", "--manage");
    admin.ok("spaces", "allow", NAME, "--role", "nurse");
    admin.ok("spaces", "deny", NAME, "--user", "admin");
    Shell surgeon = hospital.as("surgeon");
    for (String file : List.of("/arm/first", "/arm/purged", "/armchair")) {
      surgeon.client().files().put(SPACE + file, new ByteArrayInputStream(new byte[3]));
    }
    hospital.as("nurse").ok("get", SPACE + "/arm/first", "-o", "-");
    surgeon.ok("mv", SPACE + "/arm/first", SPACE + "/arm/Second");
    surgeon.ok("rm", SPACE + "/arm/purged");
    surgeon.ok("bin", "empty", SPACE + "/arm/purged", "--yes");
  }

  @Test
  void aPathTakesItsFileUnderTodaysNameInAnyCase() throws IOException {
    assertThat(told("auditor", SPACE + "/ARM/second"))
        .containsExactly("write /arm/Second", "open /arm/Second", "rename /arm/Second");
    assertThat(told("auditor", SPACE + "/arm/first")).isEmpty();
  }

  @Test
  void aFolderTakesAllBelowItWithWhatWasPurged() throws IOException {
    assertThat(told("admin", SPACE + "/arm/"))
        .contains(
            "folder-made /arm", "write /arm/purged", "remove /arm/purged", "purge /arm/purged")
        .noneMatch(line -> line.contains("armchair"));
  }

  @Test
  void aSpaceTakesTheRecordsOfBothSidesAndTheAuditorsOwnLook() throws IOException {
    told("auditor", SPACE);

    assertThat(told("auditor", SPACE))
        .contains(
            "space-created ", "role-linked ", "space-opened ", "name-key ", "write /armchair");
  }

  @Test
  void aManagerSeesTheGatewaysRecordsAndAReaderNone() throws IOException {
    assertThat(told("surgeon", SPACE)).contains("open /arm/Second", "purge /arm/purged");
    assertThat(told("nurse", SPACE)).isEmpty();
    assertThat(records("nurse", AuditFilter.ALL))
        .noneMatch(
            record ->
                record.event().file() != null && record.event().file().name().startsWith(SPACE));
  }

  @Test
  void whatWasHashedIsKeptBesideThePath() throws IOException {
    AuditRecord shown = records("auditor", AuditFilter.ALL.about(SPACE + "/armchair")).getFirst();
    byte[] page =
        Json.write(
            hospital
                .call("auditor", "/gateway/audit?file=" + shown.event().file().id())
                .get()
                .json());

    assertThat(shown.event().is(AuditKind.WRITE)).isTrue();
    assertThat(Json.readPage(page, AuditRecord.class).items()).containsExactly(shown.asRecorded());
    assertThat(shown.recordedName()).matches("/[0-9a-f]{32}/" + shown.event().file().id());
  }

  @Test
  void aMistypedSpaceIsRefusedBeforeItsPathIsSent() {
    hospital.as("auditor").fails(4, "audit", "list", "--file", SPACE + "x/confidential-matter");

    assertThat(hospital.wiretap().heard()).doesNotContain("confidential-matter");
  }

  private static List<String> told(String account, String file) throws IOException {
    return records(account, AuditFilter.ALL.about(file)).stream()
        .map(AuditRecord::event)
        .map(event -> event.kind() + " " + event.file().name().replace(SPACE, ""))
        .toList();
  }

  private static List<AuditRecord> records(String account, AuditFilter filter) throws IOException {
    List<AuditRecord> records = new ArrayList<>();
    hospital.as(account).client().audit().list(filter, records::add);
    return records;
  }
}
