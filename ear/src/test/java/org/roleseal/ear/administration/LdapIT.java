package org.roleseal.ear.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.fixture.Workplace.opens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.ear.fixture.LdapProvider;
import org.roleseal.ear.fixture.LdapWorkplace;
import org.roleseal.ear.fixture.SecondLane;
import org.roleseal.ear.fixture.Slapd;
import org.roleseal.ear.fixture.Workplace;
import org.roleseal.fixture.Shell;

/**
 * People who change in OpenLDAP, behind Keycloak with its default cache. Each change must be in
 * effect after one reading, of which the timer makes three within the bound.
 */
@SecondLane
class LdapIT {
  private Workplace site;
  private Slapd ldap;
  private LdapProvider provider;
  private String surgery;
  private String finance;
  private String surgeon;
  private String accountant;

  @BeforeEach
  void start() throws IOException {
    site = LdapWorkplace.shared();
    ldap = new Slapd();
    surgery = ldap.group("surgery");
    finance = ldap.group("finance");
    surgeon = site.roleWithFile();
    accountant = site.roleWithFile();
  }

  @AfterEach
  void stop() {
    site.directory.mend();
    if (provider != null) {
      provider.close();
    }
    ldap.close();
    site.admin.ok("roles", "retire", surgeon);
    site.admin.ok("roles", "retire", accountant);
  }

  @ParameterizedTest(name = "import {0}")
  @ValueSource(booleans = {true, false})
  void aMoveWithdrawsTheOldRoleAndASkippedPageDoesNot(boolean importing) {
    String mover = ldap.hire("mover", surgery);
    String leaver = ldap.hire("leaver", surgery);
    String stayer = ldap.hire("stayer", surgery);
    connect(importing);
    Shell moving = login(mover);
    Shell leaving = login(leaver);
    assertThat(List.of(moving, leaving)).allMatch(shell -> opens(shell, surgeon));

    ldap.move(mover, surgery, finance);
    ldap.leave(leaver, surgery);
    sync();
    assertThat(List.of(moving, leaving)).noneMatch(shell -> opens(shell, surgeon));
    assertThat(opens(moving, accountant)).isTrue();

    // As when offset paging skips people: the listings succeed, and leave them out.
    ldap.move(mover, finance, surgery);
    sync();
    AtomicInteger cut = site.directory.answer("/members\\?.*first=0\\b", 200, "[]");
    sync();
    assertThat(cut).hasPositiveValue();
    assertThat(members(surgeon)).containsExactlyInAnyOrder(mover, stayer);
    assertThat(members(accountant)).isEmpty();
  }

  @ParameterizedTest(name = "import {0}")
  @ValueSource(booleans = {true, false})
  void thoseRemovedOrDisabledAreStoppedWhicheverWayTheyHaveTheRole(boolean importing) {
    List<String> removed = List.of(ldap.hire("removed", surgery), ldap.hire("removed-direct"));
    List<String> disabled = List.of(ldap.hire("disabled", surgery), ldap.hire("disabled-direct"));
    connect(importing);
    grant(removed.getLast());
    grant(disabled.getLast());
    List<Shell> gone = removed.stream().map(this::login).toList();
    List<Shell> barred = disabled.stream().map(this::login).toList();
    sync();
    assertThat(gone).allMatch(shell -> opens(shell, surgeon));
    assertThat(barred).allMatch(shell -> opens(shell, surgeon));

    removed.forEach(ldap::delete);
    disabled.forEach(person -> ldap.setEnabled(person, false));
    sync();
    assertThat(Stream.concat(gone.stream(), barred.stream()))
        .noneMatch(shell -> opens(shell, surgeon));

    disabled.forEach(person -> ldap.setEnabled(person, true));
    sync();
    assertThat(barred).allMatch(shell -> opens(shell, surgeon));
  }

  @ParameterizedTest(name = "import {0}")
  @ValueSource(booleans = {true, false})
  void whileLdapIsDownNothingChanges(boolean importing) {
    String member = ldap.hire("member", surgery);
    connect(importing);
    Shell shell = login(member);

    ldap.close();
    assertThat(site.admin.fails(6, "groups", "sync")).contains("LDAP");
    assertThat(opens(shell, surgeon)).isTrue();
  }

  @Test
  void withTheManualsSettingsAWrongFilterOnlyDisables() {
    String person = ldap.hire("direct");
    connect(/* importing= */ true);
    provider.set("removeInvalidUsersEnabled", "false");
    grant(person);
    Shell shell = login(person);

    provider.breakFilter();
    sync();
    assertThat(opens(shell, surgeon)).isFalse();
    provider.mendFilter();
    sync();
    assertThat(opens(shell, surgeon)).isTrue();
  }

  @Test
  void keycloakImportsOnlyThoseWhoAreGivenARole(@TempDir Path folder) throws IOException {
    List<String> everyone = Stream.generate(() -> ldap.hire("person")).limit(150).toList();
    connect(/* importing= */ true);
    int before = provider.storedUsers();

    everyone.subList(0, 5).forEach(this::grant);
    sync();
    assertThat(provider.storedUsers()).isEqualTo(before + 5);

    Stream<String> rows = everyone.subList(125, 150).stream().map(name -> name + "," + surgeon);
    Path list = folder.resolve("members.csv");
    Files.write(list, Stream.concat(Stream.of("user,role"), rows).toList());
    site.admin.ok("members", "import", list);
    sync();
    assertThat(members(surgeon)).hasSize(30);
    assertThat(provider.storedUsers()).isEqualTo(before + 30);
  }

  private void connect(boolean importing) {
    provider = new LdapProvider(ldap, importing);
    site.admin.ok("groups", "map", "/" + surgery, surgeon);
    site.admin.ok("groups", "map", "/" + finance, accountant);
  }

  /** Signing in puts them and their groups in Keycloak's cache. */
  private Shell login(String person) {
    return site.login(provider.user(person));
  }

  private void grant(String person) {
    site.admin.ok("members", "grant", person, surgeon);
  }

  private List<String> members(String role) {
    return site.admin.ok("members", "list", role, "--json").json().findValuesAsString("user");
  }

  private void sync() {
    site.admin.ok("groups", "sync");
  }
}
