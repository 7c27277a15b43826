package org.roleseal.ear.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.client.Access;
import org.roleseal.client.PartnerInvitation;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.ear.fixture.BackupKey;
import org.roleseal.ear.fixture.Machine;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Lifetime;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Server;

/** What a new sealing key and a restore do to an organisation with a partner and groups. */
@Tag("long")
class PartnerRestoreIT {
  private static final byte[] NOTES = WholeFiles.random(1000);
  private static final URI ADDRESS = Loopback.address(Loopback.freePort());
  private static final Site HOSPITAL = new Site(Organisation.HOSPITAL, ADDRESS);
  private static final Shell ADMIN = new Shell(HOSPITAL.home(), "admin");
  private static final BackupKey KEY = BackupKey.make();

  private final Machine first = Machine.ofNewFolder("first");
  private final Machine second = Machine.ofNewFolder("second");
  private final Server partner = Organisation.INSTITUTE.startServer();
  private final Site institute = new Site(Organisation.INSTITUTE, partner.url());
  private final Staff staff = new Staff(Organisation.HOSPITAL);

  @AfterEach
  void stop() {
    first.stop();
    second.stop();
    partner.stop();
    staff.close();
  }

  @Test
  void anAgreementOutlivesANewKeyAndARestoreButNotItsEnding() throws IOException {
    first.init(Organisation.HOSPITAL, ADDRESS);
    first.start();
    agree();
    Roleseal surgeon = HOSPITAL.grant("surgeon", "surgeon");
    Roleseal dean = institute.grant("dean", "dean");
    WholeFiles.put(surgeon, "outward", NOTES, "surgeon", "institute/dean");
    WholeFiles.put(dean, "inward", NOTES, "dean", "hospital/surgeon");
    Path detached =
        Files.write(
            Stage.newFolder("mail").resolve("detached.age"),
            WholeFiles.encrypt(surgeon, Access.to("surgeon"), NOTES));
    Staff.Group ward = staff.group("ward");
    staff.hire("member", ward);
    ADMIN.ok("groups", "map", ward.path(), "surgeon");
    Path backup = KEY.backUp(first);

    ADMIN.ok("groups", "unmap", ward.path(), "surgeon");
    ADMIN.ok("roles", "retire", "nurse");
    ADMIN.ok("recall", detached);
    // Unheard, so that only this side's memory of it keeps the agreement ended.
    partner.stop();
    ADMIN.ok("partners", "end", "institute");
    Path export = backup.resolveSibling("trail.jsonl");
    ADMIN.ok("audit", "export", "-o", export);
    first.stop();

    second.ok("restore", backup, "-i", KEY.file());
    second.ok("rotate", "--sealing-key");
    partner.start(Lifetime.ATTACHED);
    second.start();
    partner.awaitReady();
    assertThat(WholeFiles.get(dean, "outward")).isEqualTo(NOTES);
    assertThat(WholeFiles.get(surgeon, "inward")).isEqualTo(NOTES);

    second.ok("reapply", export);
    assertThat(HOSPITAL.admin().partners().list())
        .extracting(PartnerInfo::state)
        .containsExactly(PartnerInfo.AgreementState.ENDED);
    assertThatThrownBy(() -> WholeFiles.get(dean, "outward")).isInstanceOf(RolesealException.class);
    assertThatThrownBy(() -> WholeFiles.decrypt(surgeon, Files.readAllBytes(detached)))
        .hasMessageContaining("was recalled");
    assertThat(HOSPITAL.admin().groups().list()).isEmpty();
    assertThat(ADMIN.ok("members", "list").text()).doesNotContain("member-");
    assertThat(HOSPITAL.admin().roles().list())
        .filteredOn(RoleInfo::retired)
        .extracting(RoleInfo::name)
        .containsExactly("nurse");
    assertThat(second.ok("reapply", "--dry-run", export).err())
        .contains("no revocation that this server lacks");
  }

  private void agree() throws IOException {
    HOSPITAL.chain("surgeon", "nurse");
    institute.chain("dean");
    Terms all = new Terms(RoleChoice.ALL, RoleChoice.ALL, null);
    PartnerInvitation invitation =
        HOSPITAL.admin().partners().invite(partner.url().toString(), all);
    institute.admin().partners().accept(invitation, invitation.fingerprint(), all);
  }
}
