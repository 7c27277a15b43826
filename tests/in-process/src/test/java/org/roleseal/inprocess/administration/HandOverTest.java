package org.roleseal.inprocess.administration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.fixture.Conversation;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;

/** Handing a leaver's files and roles on, by the command. */
class HandOverTest extends WithACrew {
  private String role;
  private String leaver;

  @BeforeEach
  void leave() throws IOException {
    role = crew.role("ward");
    leaver = crew.holder(role);
    admin.ok("managers", "add", leaver, role);
    Shell owner = crew.login(leaver);
    crew.store(owner, role);
    crew.store(owner, role);
    admin.ok("users", "revoke", leaver);
  }

  @Test
  void itCountsFirst() throws IOException {
    String heir = crew.holder(role);
    try (Conversation passing = new Conversation(admin, "users", "hand-over", leaver, heir)) {
      assertThat(passing.read()).contains("owns 2 files and manages 1 role", "[y/N]");
      assertThat(passing.answer("yes")).contains("2 files");
    }
    assertThat(admin.ok("users", "hand-over", leaver, heir, "--dry-run").err())
        .contains("owns 0 files and manages 0 roles");
  }

  @Test
  void oneThatIsCutOffSaysSoAndIsFinishedByRunningItAgain() throws IOException {
    String heir = crew.holder(role);
    try (Liar proxy = crew.hospital.wiretap().admitLiar()) {
      proxy.change("/users/hand-overs", _ -> new byte[1]);
      assertThat(admin.fails(1, "users", "hand-over", leaver, heir)).contains("is not finished");
    }
    assertThat(admin.ok("users", "hand-over", leaver, heir, "--dry-run").err())
        .contains("owns 2 files and manages 0 roles");
    assertThat(admin.ok("users", "hand-over", leaver, heir).err()).contains("2 files");
  }

  @Test
  void anHeirWhoCouldTakeNoFilesTakesNoRolesEither() {
    String heir = crew.hospital.hire("heir");
    admin.ok("members", "grant", heir, role);
    crew.hospital.accounts().disable(heir);
    admin.ok("groups", "sync");

    assertThat(admin.fails(2, "users", "hand-over", leaver, heir)).contains("is disabled");
    assertThat(admin.ok("managers", "list").text()).doesNotContain(heir);
  }
}
