package org.roleseal.inprocess.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Spaces;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Scratch;

/** Who gets into a space, and who may say so. */
class SpaceAllowancesTest extends WithASpace {
  @Test
  void aRoleIsLetInWithItsSeniorsAndItsRightGoesUpAndDown() throws IOException {
    String junior = crew.role("junior", ward);
    String senior = crew.holder(ward);

    allow("--role", junior);
    assertThat(atTheGateway(senior)).contains(SpaceRight.READ);
    assertThat(member(senior).orElseThrow().reasons())
        .containsExactly("reads as " + ward + " > " + junior);
    allow("--role", junior, "--edit");
    assertThat(atTheGateway(senior)).contains(SpaceRight.EDIT);
    allow("--role", "hospital/" + junior);
    assertThat(atTheGateway(senior)).contains(SpaceRight.READ);
    assertThat(details().allowances())
        .containsExactly(
            new Allowance(Grantee.role(junior), SpaceRight.READ, null),
            new Allowance(Grantee.user(lead), SpaceRight.MANAGE, null));

    allow("--role", ward);
    assertThat(deny("--role", ward).err()).contains("still get in", junior);
    deny("--role", junior);
    assertThat(atTheGateway(senior)).isEmpty();
    assertThat(manager.fails(4, command("deny", "--role", junior))).contains("does not let in");
  }

  @Test
  void aUserHasExactlyTheRightThatTheyWereGivenLast() throws IOException {
    String user = crew.hospital.hire("colleague");

    allow("--user", user, "--manage");
    assertThat(atTheGateway(user)).contains(SpaceRight.MANAGE);
    allow("--user", user, "--edit", "--until", "30d");
    assertThat(atTheGateway(user)).contains(SpaceRight.EDIT);
    assertThat(member(user).orElseThrow().until()).isNotNull();
    allow("--user", user);
    assertThat(atTheGateway(user)).contains(SpaceRight.READ);
    assertThat(member(user).orElseThrow().until()).isNull();
    deny("--user", user);
    assertThat(atTheGateway(user)).isEmpty();

    assertThat(records())
        .filteredOn(event -> event.subject() != null && event.subject().name().equals(user))
        .extracting(
            event -> event.kind() + " " + event.roles().getFirst().name().replace(space, "it"))
        .containsSubsequence(
            "grant editors of it",
            "manager-added managers of it",
            "manager-removed managers of it",
            "role-revoked editors of it",
            "grant readers of it",
            "role-revoked readers of it");
  }

  @Test
  void aDenialSaysWhichWayInIsLeft() throws IOException {
    String user = crew.holder(ward);
    allow("--role", ward);
    allow("--user", user, "--edit");

    assertThat(deny("--user", user).err()).contains("still reads as " + ward);
    assertThat(atTheGateway(user)).contains(SpaceRight.READ);
  }

  @Test
  void aGroupsMembersFollowTheDirectory() throws IOException {
    String group = Scratch.uniqueName("monitors");
    String stays = crew.hospital.hire("stays");
    String leaves = crew.hospital.hire("leaves");
    crew.hospital.accounts().seat(group, stays, leaves);

    allow("--group", group, "--edit");
    assertThat(atTheGateway(leaves)).contains(SpaceRight.EDIT);
    allow("--group", group);
    assertThat(atTheGateway(leaves)).contains(SpaceRight.READ);
    assertThat(member(stays).orElseThrow().reasons())
        .containsExactly("reads in the group /" + group);
    assertThat(admin.ok("groups", "list").text()).doesNotContain(group);

    crew.hospital.accounts().seat(group, stays);
    admin.ok("groups", "sync");
    assertThat(atTheGateway(leaves)).isEmpty();
    deny("--group", "/" + group);
    assertThat(atTheGateway(stays)).isEmpty();
  }

  @Test
  void whatCannotBeKeptIsRefusedByName() throws IOException {
    Spaces spaces = manager.client().spaces();
    Instant later = Instant.now().plus(Duration.ofDays(1));

    assertThat(manager.fails(2, command("allow", "--role", ward, "--until", "30d")))
        .contains("--until");
    assertThat(manager.fails(2, command("allow", "--role", ward, "--manage")))
        .contains("Only a user");
    assertThat(manager.fails(2, command("allow", "--role", "institute/researcher", "--edit")))
        .contains("can only read");
    assertThat(manager.fails(2, command("allow", "--role", ward, "--role", "nurse")))
        .contains("exactly one");
    assertThatThrownBy(() -> spaces.allow(space, Grantee.role(ward), SpaceRight.READ, later))
        .hasMessageContaining("'until'");
    assertThatThrownBy(() -> spaces.allow(space, Grantee.group("a"), SpaceRight.READ, later))
        .hasMessageContaining("'until'");
    assertThatThrownBy(() -> spaces.allow(space, Grantee.user(lead), SpaceRight.MANAGE, later))
        .hasMessageContaining("'until'");
    assertThatThrownBy(() -> spaces.allow(space, Grantee.role(ward), SpaceRight.LIST))
        .isInstanceOf(RolesealException.Invalid.class);
    assertThat(details().allowances()).hasSize(1);
  }

  @Test
  void onlyItsManagersAndAdministratorsChangeIt() throws IOException {
    String editor = crew.holder(ward);
    Shell theirs = crew.login(editor);
    theirs.fails(4, command("show"));
    theirs.fails(4, command("allow", "--user", editor));
    allow("--role", ward, "--edit");

    assertThat(theirs.ok(command("show")).text()).contains(lead, "manages it");
    for (Shell other : List.of(theirs, crew.hospital.as("auditor"))) {
      other.fails(3, command("allow", "--user", editor, "--manage"));
      other.fails(3, command("deny", "--user", lead));
      other.fails(3, command("rename", "mine"));
      other.fails(3, command("archive"));
    }
    manager.fails(3, command("quota", "1GB"));
    admin.ok(command("deny", "--role", ward));
    assertThat(atTheGateway(editor)).isEmpty();
  }

  @Test
  void managingItGivesNoRightOutsideIt() {
    String deputy = crew.hospital.hire("deputy");
    allow("--user", deputy, "--manage");
    Shell theirs = crew.login(deputy);

    theirs.ok(command("allow", "--role", ward));
    theirs.fails(3, "spaces", "create", Scratch.uniqueName("other"));
    theirs.fails(3, "members", "list");
    theirs.fails(3, "members", "grant", deputy, ward);
    assertThat(crew.hospital.call(deputy, "/authority/directory/users?text=a").get().status())
        .isEqualTo(403);
  }

  @Test
  void itsLastManagerNeverGoesSilently() throws IOException {
    assertThat(manager.fails(2, command("deny", "--user", lead))).contains("last manager");
    assertThat(manager.fails(2, command("allow", "--user", lead, "--edit")))
        .contains("last manager");
    assertThat(atTheGateway(lead)).contains(SpaceRight.MANAGE);

    assertThat(admin.ok(command("deny", "--user", lead)).err()).contains("has no manager");
    assertThat(atTheGateway(lead)).isEmpty();
  }

  @Test
  void aLeaversSpacesPassToTheirHeir() throws IOException {
    String heir = crew.hospital.hire("heir");
    allow("--user", heir);

    assertThat(admin.ok("users", "revoke", lead).err()).contains(space, "hand-over");
    assertThat(admin.fails(2, command("allow", "--user", lead))).contains("was revoked");
    assertThat(admin.ok("users", "hand-over", lead, heir).err()).contains("1 role and 1 space");

    assertThat(atTheGateway(heir)).contains(SpaceRight.MANAGE);
    assertThat(member(heir).orElseThrow().reasons()).containsExactly("manages it", "edits by name");
  }

  @Test
  void aRevokedManagerComesBackAsNone() throws IOException {
    admin.ok("users", "revoke", lead);
    admin.ok("members", "grant", lead, ward);
    admin.ok(command("allow", "--role", ward, "--edit"));

    assertThat(atTheGateway(lead)).contains(SpaceRight.EDIT);
  }

  @Test
  void aManagerWithANewIdGoesOnManaging() throws IOException {
    crew.hospital.accounts().add(lead);
    admin.ok("groups", "sync");

    admin.ok("users", "join", lead, "--by-name");

    assertThat(atTheGateway(lead)).contains(SpaceRight.MANAGE);
  }
}
