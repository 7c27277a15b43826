package org.roleseal.inprocess.administration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.people.Member;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Roster;
import org.roleseal.fixture.Clients;
import org.roleseal.fixture.Conversation;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;

/** An import shows all that it will do to people's access, and does only what it showed. */
class ImportPreviewTest {
  private static final String MEMBERS = "user,role,until\n";
  private static final Instant END = Instant.parse("2131-03-25T08:09:10Z");
  private static Organisation hospital;
  private static Clients site;
  private static Shell admin;

  private final String role = Scratch.uniqueName("shown");

  @BeforeAll
  static void start() throws IOException {
    hospital = Organisation.onOneNode("hospital", Partnership.medicalStaff()).start();
    site = hospital.clients();
    admin = hospital.admin();
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    hospital.close();
  }

  @BeforeEach
  void addARole() throws IOException {
    site.chain(role);
  }

  @Test
  void aRevokedUserComesBackOnlyByChoice() throws IOException {
    String leaver = hospital.hire("leaver");
    Path old = file(MEMBERS + leaver + "," + role + ",\n");
    admin.ok("members", "import", old);
    admin.ok("users", "revoke", leaver);

    Shell.Result refused = admin.run("members", "import", old);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("line 2: '" + leaver + "' was revoked", "reinstate");
    assertThat(admin.ok("members", "import", old, "--reinstate", "--dry-run").text())
        .contains(leaver, "brings back this revoked user");
    assertThat(members()).isEmpty();

    assertThat(admin.ok("members", "import", old, "--reinstate").err())
        .contains(leaver, "brings back this revoked user");
    assertThat(members()).extracting(Member::user).containsExactly(leaver);
  }

  @Test
  void anErasedEndAndAnIgnoredColumnAreNamed() throws IOException {
    admin.ok("members", "grant", "nurse", role, "--until", "2131-03-25");
    Path list = file("user,role,until,Ward\nnurse," + role + ",,East\n");
    String erasure = "to last without an end, instead of until 2131-03-25";
    String ignored = "These columns are ignored: 'Ward'.";

    Shell.Result preview = admin.ok("members", "import", list, "--dry-run");

    assertThat(preview.text()).contains(erasure);
    assertThat(preview.err()).contains(ignored);
    assertThat(admin.ok("members", "import", list).err()).contains(erasure, ignored);
  }

  @Test
  void aDryRunOfRolesShowsWhoGains() throws IOException {
    String top = Scratch.uniqueName("top");
    site.chain(top);
    site.admin().members().grant("finance", top, null);
    Path list = file("role,senior\n" + role + "," + top + "\n");

    assertThat(admin.ok("roles", "import", list, "--dry-run").err().lines())
        .anyMatch(line -> line.contains("finance") && line.contains(role));
  }

  @Test
  void aLinkIsNotMadeIfSomeoneElseWouldGainByItNow() throws IOException {
    String top = Scratch.uniqueName("top");
    site.chain(top);
    Roster roles = site.admin().roles().roster();
    String list = "role,senior\n" + role + "," + top + "\n";
    ImportReport preview = send(roles, list, ImportOptions.DEFAULT.withDryRun());
    site.admin().members().grant("finance", top, null);

    assertThatThrownBy(() -> send(roles, list, ImportOptions.DEFAULT.confirming(preview)))
        .isInstanceOf(RolesealException.Conflict.class);

    ImportReport again = send(roles, list, ImportOptions.DEFAULT.withDryRun());
    assertThat(again.changes()).isEqualTo(preview.changes());
    assertThat(send(roles, list, ImportOptions.DEFAULT.confirming(again)).applied()).isTrue();
  }

  @Test
  void aConfirmedGrantDoesNotEraseAnEndThatWasSetSince() throws IOException {
    Roster roster = site.admin().members().roster();
    String list = MEMBERS + "nurse," + role + ",\n";
    ImportReport preview = send(roster, list, ImportOptions.DEFAULT.withDryRun());
    site.admin().members().grant("nurse", role, END);

    assertThatThrownBy(() -> send(roster, list, ImportOptions.DEFAULT.confirming(preview)))
        .isInstanceOf(RolesealException.Conflict.class);
    assertThat(members()).extracting(Member::until).containsExactly(END);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void onATerminalPruningAsksAgainAboutARoleThatWasAddedSince() throws IOException {
    String late = Scratch.uniqueName("late");
    Path without = file(admin.ok("roles", "export").text().replace(role + ",,\r\n", ""));

    try (Conversation terminal = new Conversation(admin, "roles", "import", without, "--prune")) {
      assertThat(terminal.read()).contains("retire '" + role + "'");
      site.chain(late);
      assertThat(terminal.answer("yes"))
          .containsSubsequence("since the preview", "retire '" + late + "'", "2 removals");
      assertThat(terminal.answer("no")).contains("the answer was not yes");
    }
    assertThat(admin.ok("roles", "export").text()).contains(role, late);
  }

  private static ImportReport send(Roster roster, String list, ImportOptions options)
      throws IOException {
    return roster.importFrom(new ByteArrayInputStream(list.getBytes(UTF_8)), options, _ -> {});
  }

  private List<Member> members() throws IOException {
    return site.admin().members().list(role);
  }

  private static Path file(String text) throws IOException {
    return Files.writeString(Scratch.newFolder("import").resolve("list"), text);
  }
}
