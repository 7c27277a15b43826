package org.roleseal.ear.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.people.Member;
import org.roleseal.client.Members;
import org.roleseal.ear.fixture.BackupKey;
import org.roleseal.ear.fixture.Machine;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Loopback;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Revocations that leave a role, or involve a group. Each test revokes, sets things up as a backup
 * would have had them, and gives the revocation a later time, which makes it one that the server
 * has lost.
 */
@SecondLane
@OwnStorage
class ReapplyingGrantsIT {
  private static Machine server = Machine.ofNewFolder("grants");
  private static Staff staff;
  private static Shell admin;

  private final String role = Staff.unique("ward");
  private Staff.Group group;
  private String user;

  @BeforeAll
  static void start() throws IOException {
    URI address = Loopback.address(Loopback.freePort());
    server.init(Organisation.CLINIC, address);
    server.start();
    staff = new Staff(Organisation.CLINIC);
    admin =
        new Shell(Stage.newFolder("home"), "admin")
            .login(address, "admin", Organisation.CLINIC.password("admin"));
  }

  @AfterAll
  static void stop() {
    server.stop();
    staff.close();
  }

  @BeforeEach
  void map() {
    group = staff.group("wards");
    user = staff.hire("nurse", group).name();
    admin.ok("roles", "add", role);
    admin.ok("groups", "map", group.path(), role);
  }

  @ParameterizedTest(name = "recorded by release 1: {0}")
  @ValueSource(booleans = {false, true})
  void aDirectGrantIsRevokedAgainAndTheGroupsGrantStays(boolean early) throws IOException {
    admin.ok("members", "grant", user, role);
    admin.fails(2, "members", "revoke", user, role);
    ObjectNode lost = lastRecord();
    if (early) {
      lost.withObject("event").put("kind", "role-revoked").put("detail", "a group still gives it");
    }
    admin.ok("members", "grant", user, role);

    reapply(lost);

    assertThat(admin.client().members().list(role))
        .singleElement()
        .returns(false, Member::direct)
        .returns(List.of(group.path()), Member::groups);
    assertThat(admin.ok("audit", "list", "--user", user).text()).doesNotContain("role-revoked");
  }

  @Test
  void aGrantIsShortenedAgain() throws IOException {
    String locum = staff.hire("locum").name();
    Members members = admin.client().members();
    Instant end = Instant.parse("2131-03-25T12:00:00Z");
    members.grant(locum, role, null);
    members.grant(locum, role, end);
    ObjectNode lost = lastRecord();
    members.grant(locum, role, null);

    reapply(lost);

    assertThat(members.list(role))
        .filteredOn(member -> member.user().equals(locum))
        .extracting(Member::until)
        .containsExactly(end);
  }

  @Test
  void aGroupIsUnmappedAgainThoughTheBackupKnewItByAnotherName() throws IOException {
    staff.leave(staff.existing(user), group);
    admin.ok("groups", "sync");
    admin.ok("groups", "unmap", group.path(), role);
    ObjectNode lost = lastRecord();
    admin.ok("groups", "map", staff.rename(group, Staff.unique("renamed")).path(), role);

    reapply(lost);

    assertThat(admin.ok("groups", "list").text()).doesNotContain(role);
  }

  @Test
  void aGroupThatRelease1UnmappedIsFoundByItsPath() throws IOException {
    staff.leave(staff.existing(user), group);
    admin.ok("groups", "sync");
    admin.ok("groups", "unmap", group.path(), role);
    ObjectNode lost = lastRecord();
    lost.withObject("event").put("detail", group.path()).remove("subject");
    admin.ok("groups", "map", group.path(), role);

    reapply(lost);

    assertThat(admin.ok("groups", "list").text()).doesNotContain(role);
  }

  /** This one restores a real backup, with a short absence-time, and the others go on with that. */
  @Test
  void aJoinIsRepeatedSoThatWhatWasRevokedAfterItStaysRevoked() throws IOException {
    String kept = Staff.unique("kept");
    Staff.User former = staff.hire("returner");
    Staff.User leaver = staff.hire("leaver");
    admin.ok("roles", "add", kept);
    admin.ok("members", "grant", former.name(), role);
    admin.ok("members", "grant", former.name(), kept);
    admin.ok("members", "grant", leaver.name(), kept);
    staff.delete(former);
    staff.delete(leaver);
    admin.ok("groups", "sync");
    assertThat(holders(kept)).containsExactlyInAnyOrder(former.id(), leaver.id());
    BackupKey key = BackupKey.make();
    Path backup = key.backUp(server);
    Staff.User back = staff.hireAs(former.name());
    admin.ok("users", "join", back.name());
    admin.ok("members", "revoke", back.name(), role);
    Path export = Stage.newFolder("kept").resolve("trail.jsonl");
    admin.ok("audit", "export", "-o", export);

    server.stop();
    server = Machine.ofNewFolder("restored");
    server.ok("restore", backup, "-i", key.file(), "--set", "absence-time=1s");
    assertThat(server.ok("reapply", export).text()).contains("user-joined", "role-revoked");
    server.start();
    admin.ok("groups", "sync");

    assertThat(holders(role)).doesNotContain(former.id(), back.id());
    assertThat(holders(kept)).as("once the leaver's time is over").containsExactly(back.id());
    assertThat(admin.ok("users", "list").text()).contains(leaver.name() + " (deleted)");
  }

  private static List<String> holders(String of) throws IOException {
    return admin.client().members().list(of).stream().map(Member::userId).toList();
  }

  private ObjectNode lastRecord() {
    String export = admin.ok("audit", "export", "--role", role).text();
    return JsonMapper.shared().readTree(export.lines().toList().getLast()).asObject();
  }

  private static void reapply(ObjectNode lost) throws IOException {
    Path export = Stage.newFolder("kept").resolve("trail.jsonl");
    server.ok(
        "reapply", Files.writeString(export, lost.put("time", "" + Instant.now()).toString()));
  }
}
