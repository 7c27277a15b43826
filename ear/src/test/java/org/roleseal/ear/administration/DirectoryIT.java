package org.roleseal.ear.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.roleseal.ear.fixture.Workplace.opens;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Staff.Group;
import org.roleseal.ear.fixture.Staff.User;
import org.roleseal.ear.fixture.Workplace;
import org.roleseal.fixture.Shell;
import tools.jackson.databind.JsonNode;

/** Groups and users that change in the real Keycloak, seen through the command line. */
@SecondLane
class DirectoryIT {
  private static final int PAGE = 100;

  private static Workplace site;
  private static Staff staff;
  private static Shell admin;

  private String role;
  private Group group;

  @BeforeAll
  static void start() throws IOException {
    site = new Workplace("directory-bound", "6s");
    staff = site.staff;
    admin = site.admin;
  }

  @BeforeEach
  void mapAGroup() throws IOException {
    role = site.roleWithFile();
    group = staff.group("théâtre & co");
    admin.ok("groups", "map", group.path(), role);
  }

  @AfterEach
  void retire() {
    site.directory.mend();
    admin.ok("roles", "retire", role);
    assertThat(admin.ok("groups", "list", "--json").json()).isEmpty();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void theTimerAloneStopsThoseTakenOutDisabledOrDeleted() throws IOException {
    User leaver = staff.hire("leaver", group);
    User disabled = granted(staff.hire("disabled"));
    User deleted = granted(staff.hire("deleted"));
    Shell returning = site.login(disabled);
    List<Shell> shells = List.of(site.login(leaver), returning, site.login(deleted));
    eventually(() -> shells.stream().allMatch(shell -> opens(shell, role)));

    staff.leave(leaver, group);
    staff.change(disabled, "enabled", false);
    staff.delete(deleted);
    eventually(() -> shells.stream().noneMatch(shell -> opens(shell, role)));
    returning.fails(3, "put", site.note(), "--to", role);
    assertThat(returning.fails(3, "whoami")).contains("disabled");
    assertThat(members()).containsExactlyInAnyOrder(disabled.name(), deleted.name());
    assertThat(admin.ok("members", "list", role).text()).contains("(disabled)");
    assertThat(admin.run("explain", disabled.name(), role).text()).contains("disabled");

    staff.change(disabled, "enabled", true);
    eventually(() -> opens(returning, role));
  }

  @Test
  void aRoleGivenBeforeTheFirstSignInWorksAtOnce() {
    User direct = granted(staff.hire("direct"));
    User below = staff.hire("below", staff.subgroup(staff.subgroup(group, "ward"), "night"));
    sync();
    site.directory.answer("", 503, "");

    assertThat(opens(site.login(direct), role)).isTrue();
    assertThat(opens(site.login(below), role)).isTrue();
  }

  @Test
  void aRenamedUserKeepsEverythingAndANamesNewHolderGetsNothing() throws IOException {
    User renamed = granted(staff.hire("maiden"));
    User deleted = granted(staff.hire("gone"));
    Shell shell = site.login(renamed);
    String own = Staff.unique("own");
    shell.ok("put", site.note(), "--as", own, "--to", role);
    String married = Staff.unique("married");

    staff.rename(renamed, married);
    staff.delete(deleted);
    List<Shell> namesakes =
        Stream.of(renamed, deleted).map(user -> site.login(staff.hireAs(user.name()))).toList();
    sync();

    assertThat(opens(shell, own)).isTrue();
    assertThat(shell.ok("whoami").text()).contains(married);
    assertThat(shell.ok("ls", own).text()).contains(married);
    assertThat(admin.ok("members", "list", role, "--json").json().findValuesAsString("userId"))
        .containsExactlyInAnyOrder(renamed.id(), deleted.id());
    assertThat(members()).contains(married);
    assertThat(namesakes).noneMatch(namesake -> opens(namesake, role) || opens(namesake, own));
  }

  @Test
  void aDirectGrantAndAGroupsDoNotEraseEachOther() {
    User user = granted(staff.hire("both", group));
    Shell shell = site.login(user);
    sync();
    assertThat(admin.ok("members", "list", role).text()).contains("direct, " + group.path());

    staff.leave(user, group);
    sync();
    assertThat(grant().path("groups")).isEmpty();
    assertThat(opens(shell, role)).isTrue();

    staff.join(user, group);
    sync();
    assertThat(admin.fails(2, "members", "revoke", user.name(), role))
        .contains("direct grant is gone");
    assertThat(admin.fails(2, "members", "revoke", user.name(), role))
        .contains(group.path(), "unmap");
    assertThat(grant().path("direct").asBoolean()).isFalse();
    assertThat(opens(shell, role)).isTrue();

    site.directory.answer("", 503, "");
    admin.ok("groups", "unmap", group.path(), role);
    assertThat(opens(shell, role)).isFalse();
  }

  @Test
  void aDirectGrantsEndOutlastsTheGroupAndDoesNotEndWhatTheGroupGives() {
    User user = staff.hire("locum", group);
    sync();
    admin.ok("members", "grant", user.name(), role, "--until", "2099-01-01T00:00Z");
    assertThat(grant().has("until")).isFalse();
    staff.leave(user, group);
    sync();
    assertThat(grant().path("until").asString()).isEqualTo("2099-01-01T00:00:00Z");

    staff.join(user, group);
    sync();
    admin.ok("members", "grant", user.name(), role, "--until", "5s");
    eventually(() -> !grant().path("direct").asBoolean());
    staff.leave(user, group);
    sync();
    assertThat(members()).isEmpty();
  }

  @Test
  void aRevokedUserIsNotBroughtBack() {
    User user = staff.hire("barred", group);
    sync();
    assertThat(members()).containsExactly(user.name());

    admin.ok("users", "revoke", user.name());
    staff.change(user, "enabled", false);
    sync();
    staff.change(user, "enabled", true);
    sync();
    assertThat(members()).isEmpty();
  }

  @Test
  void aGroupIsItsIdAndAServiceAccountIsAUser() {
    User program = staff.existing("service-account-" + Organisation.PROGRAM);
    staff.join(program, group);
    Group renamed = staff.rename(group, Staff.unique("renamed"));
    sync();
    Shell shell = site.loginProgram(site.newProfile());
    assertThat(admin.ok("groups", "list").text()).contains(renamed.path());
    assertThat(opens(shell, role)).isTrue();
    shell.fails(3, "groups", "list");
    shell.fails(3, "groups", "map", renamed.path(), role);
    shell.fails(3, "groups", "sync");
    assertThat(admin.fails(2, "groups", "map", group.path(), role)).contains("no group");
    admin.fails(2, "groups", "map", "/a/../b", role);

    staff.delete(renamed);
    sync();
    assertThat(opens(shell, role)).isFalse();
    assertThat(admin.ok("groups", "list").text()).contains("(deleted)");
    admin.ok("groups", "unmap", renamed.path(), role);
    admin.fails(4, "groups", "unmap", renamed.path(), role);
  }

  @Test
  void everyPageIsReadAndAFailedOrPartialReadRevokesNobody() {
    readsAllOf(PAGE + 1);
  }

  @Test
  @Tag("long")
  void soItIsWithAThousandAndOneMembers() {
    readsAllOf(1001);
  }

  private void readsAllOf(int count) {
    List<User> users = staff.fill(staff.subgroup(group, "all"), count);
    sync();
    assertThat(members())
        .containsExactlyInAnyOrderElementsOf(users.stream().map(User::name).toList());

    String lastPage = "/members\\?.*first=" + (count - 1) + "\\b";
    AtomicInteger failed = site.directory.answer(lastPage, 500, "");
    sync(6);
    staff.delete(users.getFirst());
    site.directory.answer(lastPage, 200, "[{\"id\":");
    sync(6);
    site.directory.answer("/users/" + users.getFirst().id(), 404, "<h1>Not Found</h1>");
    sync(6);
    assertThat(failed).hasPositiveValue();
    assertThat(members()).hasSize(count);

    // As when offset paging skips people: the listing succeeds, and leaves them out.
    AtomicInteger cut = site.directory.answer("/members\\?.*first=0\\b", 200, "[]");
    sync();
    assertThat(cut).hasPositiveValue();
    assertThat(members()).hasSize(count - 1).doesNotContain(users.getFirst().name());
  }

  private User granted(User user) {
    admin.ok("members", "grant", user.name(), role);
    return user;
  }

  private List<String> members() {
    return admin.ok("members", "list", role, "--json").json().findValuesAsString("user");
  }

  private JsonNode grant() {
    JsonNode grants = admin.ok("members", "list", role, "--json").json();
    assertThat(grants).hasSize(1);
    return grants.path(0);
  }

  private static void sync() {
    admin.ok("groups", "sync");
  }

  private static void sync(int exit) {
    admin.fails(exit, "groups", "sync");
  }

  private static void eventually(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(300)).atMost(Duration.ofMinutes(1)).until(condition);
  }
}
