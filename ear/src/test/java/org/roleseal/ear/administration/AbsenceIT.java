package org.roleseal.ear.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.roleseal.ear.fixture.Workplace.opens;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.people.Member;
import org.roleseal.api.people.Return;
import org.roleseal.api.people.Return.Match;
import org.roleseal.client.Absentees;
import org.roleseal.client.JoinPreview;
import org.roleseal.ear.fixture.LdapProvider;
import org.roleseal.ear.fixture.LdapWorkplace;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Slapd;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Workplace;
import org.roleseal.fixture.Shell;

/** A directory that is wrong for a while, and then right again. */
@SecondLane
class AbsenceIT {
  private static final Instant END = Instant.parse("2131-03-25T12:00:00Z");

  private Workplace site;
  private Shell admin;
  private Absentees absentees;
  private String direct;
  private String ward;

  @BeforeEach
  void addRoles() throws IOException {
    site = LdapWorkplace.shared();
    admin = site.admin;
    absentees = admin.client().users().absentees();
    direct = site.roleWithFile();
    ward = site.roleWithFile();
  }

  @AfterEach
  void retire() {
    admin.ok("roles", "retire", direct);
    admin.ok("roles", "retire", ward);
  }

  @Test
  void aTypoInTheFilterCostsNothingThoughEveryoneComesBackUnderANewId() throws IOException {
    try (var ldap = new Slapd()) {
      String group = ldap.group("ward");
      String ann = ldap.hire("ann", group);
      String leaver = ldap.hire("leaver", group);
      String replaced = ldap.hire("smith");
      try (var provider = new LdapProvider(ldap, true)) {
        admin.ok("groups", "map", "/" + group, ward);
        admin.ok("users", "revoke", leaver);
        admin.ok("members", "grant", replaced, direct);
        Staff.User former = provider.user(ann);
        Shell shell = settleIn(former);
        String usage = shell.ok("quota", "--json").text();
        sync();

        provider.breakFilter();
        assertThat(sync().err()).contains("absent from Keycloak");
        assertThat(opens(shell, direct)).isFalse();
        assertThat(admin.ok("users", "list").text()).contains(ann + " (absent, kept until");
        assertThat(site.withTokenOf(admin, "/metrics").get().body())
            .contains("roleseal_users_absent " + absentees.count().users() + ".0");
        assertThat(Files.readAllLines(site.log()))
            .anyMatch(line -> line.contains("WARN") && line.contains("Absent from the directory"));

        ldap.delete(replaced);
        ldap.hireAs(replaced);
        provider.mendFilter();
        sync();
        Staff.User back = provider.user(ann);
        assertThat(back.id()).isNotEqualTo(former.id());
        logInAgain(shell, ann);
        assertThat(opens(shell, direct)).as("before anyone has joined them").isFalse();
        assertThat(holders(ward)).as("without the leaver").containsExactly(back.id());
        assertThat(admin.ok("users", "list").text())
            .containsPattern(leaver + " \\(revoked\\) +" + provider.user(leaver).id());
        assertThat(returnsOf(ann, leaver, replaced))
            .extracting(Return::name, Return::match)
            .containsExactly(tuple(ann, Match.SAME_ENTRY), tuple(replaced, Match.OTHER_ENTRY));
        assertThat(admin.ok("users", "join", "--dry-run").text())
            .contains(ann, direct + " until 2131", "the management of " + direct, "2 files")
            .doesNotContain(replaced);

        admin.ok("users", "join");
        assertHasEverything(shell, back);
        assertThat(shell.ok("quota", "--json").text()).isEqualTo(usage);
        shell.ok("bin", "restore", ann + "-binned");
        assertThat(opens(shell, ann + "-binned")).isTrue();
        assertThat(holders(direct)).doesNotContain(former.id(), provider.user(replaced).id());
        assertThat(admin.ok("audit", "list", "--user", ann).text())
            .contains("user-absent", "user-joined", "hand-over");

        Shell reader = site.login(site.staff.hire("reader"));
        admin.ok("members", "grant", reader.client().account().user(), direct);
        assertThat(reader.ok("get", ann, "-o", "-").err()).doesNotContain("revoked");
        admin.ok("users", "revoke", ann);
        assertThat(reader.ok("get", ann, "-o", "-").err()).contains("has been revoked");
      }
    }
  }

  @Test
  void thoseWhomKeycloakDisablesInsteadAreCountedToo() throws IOException {
    try (var ldap = new Slapd();
        var provider = new LdapProvider(ldap, true)) {
      provider.set("removeInvalidUsersEnabled", "false");
      admin.ok("members", "grant", ldap.hire("ann"), direct);
      sync();
      long before = absentees.count().newlyDisabled();

      provider.breakFilter();
      sync();
      assertThat(absentees.count().newlyDisabled()).isEqualTo(before + 1);
      provider.mendFilter();
      sync();
      assertThat(absentees.count().newlyDisabled()).isEqualTo(before);
    }
  }

  @Test
  void aProviderThatIsOffCostsNothingAndANamesakeUnderTheSameIdGetsNothing() throws IOException {
    try (var ldap = new Slapd()) {
      String group = ldap.group("ward");
      String ann = ldap.hire("ann", group);
      String replaced = ldap.hire("smith");
      try (var provider = new LdapProvider(ldap, false)) {
        admin.ok("groups", "map", "/" + group, ward);
        admin.ok("members", "grant", replaced, direct);
        Staff.User user = provider.user(ann);
        Staff.User namesake = provider.user(replaced);
        Shell shell = settleIn(user);
        sync();

        provider.setEnabled(false);
        sync();
        assertThat(opens(shell, direct)).isFalse();
        ldap.delete(replaced);
        ldap.hireAs(replaced);
        provider.setEnabled(true);
        sync();

        assertHasEverything(logInAgain(shell, ann), user);
        assertThat(provider.user(replaced)).isEqualTo(namesake);
        assertThat(admin.ok("users", "list").text()).contains(replaced + " (absent");
        assertThat(returnsOf(ann, replaced))
            .extracting(Return::name, Return::match)
            .containsExactly(tuple(replaced, Match.OTHER_ENTRY));

        admin.ok("users", "revoke", replaced);
        admin.ok("members", "grant", replaced, ward);
        sync();
        Shell newcomer = site.login(namesake);
        assertThat(opens(newcomer, ward)).isTrue();
        assertThat(opens(newcomer, direct)).isFalse();
      }
    }
  }

  @Test
  void onlyWhatWasPreviewedIsJoinedAndFilesThatStayBehindFollowLater() throws IOException {
    Staff.User former = site.staff.hire("ann");
    settleIn(former);
    admin.ok("members", "grant", former.name(), ward);
    site.staff.delete(former);
    sync();
    Staff.User back = site.staff.hire("married");
    Shell shell = site.login(back);
    shell.ok("put", site.note(), "--as", former.name(), "--to", direct);
    List<JoinPreview> seen = List.of(absentees.preview(former.name(), back.name()));
    admin.ok("members", "revoke", former.id(), ward);

    assertThatThrownBy(() -> absentees.join(seen)).hasMessageContaining("since the preview");
    assertThat(holders(direct)).containsExactly(former.id());

    Shell.Result partly = admin.run("users", "join", former.name(), "--as", back.name());
    assertThat(partly.exit()).isEqualTo(2);
    assertThat(partly.err()).contains("with 1 file", "stay behind");
    assertThat(holders(direct)).containsExactly(back.id());
    assertThat(holders(ward)).isEmpty();
    shell.ok("mv", former.name(), back.name());
    assertThat(admin.ok("users", "join").err()).contains("with 1 file");
    assertThat(returnsOf(back.name())).isEmpty();
  }

  @Test
  void anEqualNameJoinsOnlyWhenAskedAndARevocationOfEitherIdHolds() throws IOException {
    Staff.Group lost = site.staff.group("ward");
    Staff.User member = site.staff.hire("member", lost);
    Staff.User former = site.staff.hire("leaver");
    admin.ok("groups", "map", lost.path(), ward);
    admin.ok("members", "grant", former.name(), direct);
    site.staff.delete(lost);
    site.staff.delete(former);
    sync();
    Staff.Group group = site.staff.rename(site.staff.group("new"), lost.path().substring(1));
    site.staff.join(member, group);
    site.staff.hireAs(former.name());
    admin.ok("users", "revoke", former.name());

    sync();
    assertThat(admin.ok("users", "join").err()).contains(lost.path(), "Nobody was joined");
    assertThat(holders(ward)).isEmpty();

    assertThat(admin.ok("users", "join", "--by-name").err()).contains("nothing, and is revoked");
    assertThat(holders(ward)).containsExactly(member.id());
    assertThat(holders(direct)).isEmpty();
    assertThat(admin.ok("groups", "list").text())
        .contains(lost.path())
        .doesNotContain(lost.path() + " (deleted)");
  }

  @Test
  void aRevokedUsersNamesakeStartsRevokedAndStaysInOnceLetIn() throws IOException {
    Staff.Group group = site.staff.group("ward");
    Staff.User leaver = site.staff.hire("leaver", group);
    admin.ok("groups", "map", group.path(), ward);
    admin.ok("users", "revoke", leaver.name());
    site.staff.delete(leaver);
    Staff.User namesake = site.staff.hireAs(leaver.name(), group);
    sync();
    assertThat(holders(ward)).isEmpty();

    admin.ok("members", "grant", namesake.name(), direct);
    admin.ok("members", "revoke", namesake.name(), direct);
    sync();
    assertThat(holders(ward)).containsExactly(namesake.id());
  }

  /** They get a grant with an end, a role to manage, a file of their name and one in the bin. */
  private Shell settleIn(Staff.User user) throws IOException {
    admin.client().members().grant(user.name(), direct, END);
    admin.ok("managers", "add", user.name(), direct);
    Shell shell = site.login(user);
    shell.ok("put", site.note(), "--as", user.name(), "--to", direct);
    shell.ok("put", site.note(), "--as", user.name() + "-binned", "--to", direct);
    shell.ok("rm", user.name() + "-binned");
    assertThat(opens(shell, direct)).isTrue();
    return shell;
  }

  private void assertHasEverything(Shell shell, Staff.User user) throws IOException {
    assertThat(List.of(direct, ward, user.name())).allMatch(file -> opens(shell, file));
    assertThat(shell.client().members().list(direct))
        .as("what they list as its manager")
        .extracting(Member::userId, Member::until)
        .contains(tuple(user.id(), END));
    assertThat(admin.client().users().responsibilities(user.id()).files()).isEqualTo(2);
  }

  private Shell logInAgain(Shell shell, String name) {
    return shell.login(site.url(), name, Staff.PASSWORD);
  }

  private Stream<Return> returnsOf(String... names) throws IOException {
    return absentees.preview().stream()
        .map(JoinPreview::returned)
        .filter(one -> List.of(names).contains(one.name()));
  }

  private List<String> holders(String role) throws IOException {
    return admin.client().members().list(role).stream().map(Member::userId).toList();
  }

  private Shell.Result sync() {
    return admin.ok("groups", "sync");
  }
}
