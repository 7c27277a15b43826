package org.roleseal.inprocess.administration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.Side;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Conversation;
import org.roleseal.fixture.Shell;

/** A grant to someone who was revoked, or who holds the role already. */
class GrantingAgainTest extends WithACrew {
  @Test
  void aGrantByNameLetsALeaverBackInAndSaysSo() throws IOException {
    String role = crew.role("ward");
    String leaver = crew.holder(role);
    admin.ok("users", "revoke", leaver);

    assertThat(admin.ok("members", "grant", leaver, role).err())
        .contains("was revoked, and is let back in");
    assertThat(crew.isRevoked(leaver)).isFalse();
    assertThat(admin.ok("audit", "list", "--user", leaver).text()).contains("user-reinstated");
    assertThat(admin.ok("members", "grant", leaver, role).err()).doesNotContain("revoked");
  }

  @Test
  void nothingElseLetsALeaverBackIn() throws IOException {
    String role = crew.role("ward");
    String leaver = crew.holder(role);
    admin.ok("users", "revoke", leaver);

    assertThat(admin.fails(2, "managers", "add", leaver, role)).contains("was revoked");
    assertThat(admin.fails(2, "users", "hand-over", crew.holder(role), leaver))
        .contains("was revoked");
    assertThat(crew.isRevoked(leaver)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"roleseal-admin", "roleseal-auditor"})
  void aRevokedOverseerHasNoPowerUntilAnotherLetsThemBackIn(String office) throws IOException {
    String role = crew.role("ward");
    String user = crew.hospital.hire("overseer");
    crew.hospital.accounts().appoint(user, office);
    Shell overseer = crew.login(user);
    overseer.ok("users", "list");
    admin.ok("users", "revoke", user);

    assertThat(overseer.fails(3, "members", "grant", user, role)).contains("was revoked");
    for (Side side : Side.values()) {
      Call trail = Call.to(crew.hospital.url(), "/api/v1/" + side.word() + "/audit");
      assertThat(trail.token(overseer.token(side)).get().body()).contains("another administrator");
    }

    admin.ok("members", "grant", user, role);
    overseer.ok("users", "list");
  }

  @Test
  void anEndThatIsRemovedOrMovedIsNamed() throws IOException {
    String role = crew.role("locum");
    String locum = crew.holder(role, "--until", "2131-03-25");

    assertThat(admin.ok("members", "grant", locum, role).err())
        .containsPattern("was to end .*2131.*, and now has no end");
    assertThat(admin.ok("members", "grant", locum, role, "--until", "2132-03-25").err())
        .contains("had no end");
  }

  @Test
  void aTerminalAsksBeforeAnEndIsRemovedAndTheAnswerUndoesNoRevocation() throws IOException {
    String role = crew.role("locum");
    String locum = crew.holder(role, "--until", "2131-03-25");

    try (Conversation granting = new Conversation(admin, "members", "grant", locum, role)) {
      assertThat(granting.read()).contains("2131", "Remove that end? [y/N]");
      admin.ok("users", "revoke", locum);
      assertThat(granting.answer("yes")).contains("Nothing was changed", "was revoked");
    }
    assertThat(crew.isRevoked(locum)).isTrue();
  }
}
