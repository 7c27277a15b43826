package org.roleseal.ear.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.people.Member;
import org.roleseal.ear.fixture.Staff;

/** Grants and leavers in the console. */
class MembersPageIT extends AsAnAdministrator {
  private static final String LET_BACK_IN = "Let them back in";

  private String role;

  @BeforeEach
  void addRole() throws IOException {
    role = crew.role("ward");
  }

  @ParameterizedTest(name = "the whole user is revoked: {0}")
  @ValueSource(booleans = {true, false})
  void changingAnEndNeverGrants(boolean altogether) throws IOException {
    String user = crew.holder(role, "--until", "2131-03-25");
    visit("members?search=" + user);
    admin.press(user, "Change end");
    tab.field("Last day").fill("2132-03-25");
    if (altogether) {
      crew.admin.ok("users", "revoke", user);
    } else {
      crew.admin.ok("members", "revoke", user, role);
    }

    tab.button("Save").click();
    tab.sees("Nothing was changed");
    assertThat(crew.members(role)).isEmpty();
    assertThat(crew.isRevoked(user)).isEqualTo(altogether);
  }

  @Test
  void aDirectGrantIsToldFromWhatAGroupGives() {
    Staff.Group group = crew.staff.group("wards");
    String user = crew.staff.hire("nurse", group).name();
    crew.admin.ok("groups", "map", group.path(), role);
    crew.admin.ok("members", "grant", user, role, "--until", "2131-03-25");

    visit("members?search=" + user);
    admin.press(user, "Change end");
    assertThat(tab.field("Last day")).hasValue("2131-03-25");
    tab.confirm("Cancel");
    admin.press(user, "Revoke");
    tab.sees("They keep the role while a group gives it");
  }

  @Test
  void someoneWhoIsBackUnderANewIdIsJoinedOnlyByChoice() throws IOException {
    String user = crew.holder(role, "--until", "2131-03-25");
    crew.store(crew.login(user), role);
    crew.staff.delete(crew.staff.existing(user));
    crew.admin.ok("groups", "sync");
    String newId = crew.staff.hireAs(user).id();

    visit("members/people?search=" + user);
    assertThat(tab.row(user)).containsText("Absent from Keycloak");
    tab.button("See who is back").click();
    assertThat(tab.dialog()).containsText("Name only");
    assertThat(tab.dialog()).containsText("1 file");
    assertThat(tab.button("Join 0")).isDisabled();
    tab.assertAccessible();
    tab.screenshot("back-under-new-ids");
    tab.dialog().getByLabel(user).check();
    tab.confirm("Join 1");

    assertThat(crew.members(role)).extracting(Member::userId).containsExactly(newId);
    assertThat(crew.admin.client().users().responsibilities(newId).files()).isEqualTo(1);
  }

  @Test
  void aLeaverIsLetBackInOnlyByChoice() throws IOException {
    String user = crew.holder(crew.role("other"));
    fillInAGrant(user);
    crew.admin.ok("users", "revoke", user);

    tab.field("Last day").press("Enter");
    tab.sees("was revoked");
    assertThat(tab.field(LET_BACK_IN)).not().isChecked();
    assertThat(tab.button("Grant")).isDisabled();
    assertThat(crew.isRevoked(user)).isTrue();
    tab.assertAccessible();
    tab.screenshot("let-back-in");
    tab.field(LET_BACK_IN).check();
    tab.confirm("Grant");
    assertThat(crew.isRevoked(user)).isFalse();
  }

  @Test
  void anEmptyDateSaysFirstThatItRemovesAnEnd() throws IOException {
    fillInAGrant(crew.holder(role, "--until", "2131-03-25"));

    tab.sees("until 25 Mar 2131");
    tab.sees("An empty last day removes that end");
    tab.confirm("Grant with no end");
    assertThat(crew.members(role)).singleElement().extracting(Member::until).isNull();
  }

  @Test
  void revokingOneselfSaysSo() {
    String other = crew.holder(role);
    crew.admin.ok("members", "grant", "admin", role);
    crew.admin.ok("managers", "add", "admin", role);

    for (String page : List.of("members", "members/managers", "members/people")) {
      visit(page + "?search=" + role);
      admin.press("admin", page.endsWith("managers") ? "Remove" : "Revoke");
      tab.sees("This is you");
    }
    visit("members?search=" + role);
    admin.press(other, "Revoke");
    tab.sees("stop opening");
    assertThat(tab.dialog()).not().containsText("This is you");
  }

  @Test
  void aHandOverCountsFirstAndSaysWhatIsLeftWhenItStops() throws IOException {
    String leaver = crew.holder(role);
    crew.admin.ok("managers", "add", leaver, role);
    crew.store(crew.login(leaver), role);
    String heir = crew.holder(role);
    visit("members/people?search=" + leaver);
    admin.press(leaver, "Hand over");
    tab.sees("owns 1 file and manages 1 role");
    tab.pick("Heir", heir);

    tab.page().route("**/gateway/hand-overs", route -> route.abort());
    tab.button("Hand over").click();
    tab.sees("The hand-over is not finished");
    tab.sees("owns 1 file and manages 0 roles");
    tab.assertAccessible();
    tab.screenshot("hand-over");
    tab.page().unrouteAll();

    Locator files =
        visit("members/people?search=" + leaver).row(leaver).locator("[data-label=Files]");
    assertThat(files).hasText("1");
    admin.press(leaver, "Hand over");
    tab.pick("Heir", heir);
    tab.confirm("Hand over");
    assertThat(files).hasText("0");
  }

  private void fillInAGrant(String user) {
    visit("members").button("Grant a role").click();
    tab.pick("User", user);
    tab.pick("Role", role);
  }
}
