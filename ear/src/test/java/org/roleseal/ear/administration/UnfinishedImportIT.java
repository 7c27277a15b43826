package org.roleseal.ear.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.roleseal.fixture.WholeFiles.decrypt;
import static org.roleseal.fixture.WholeFiles.encrypt;
import static org.roleseal.fixture.WholeFiles.random;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.api.people.Member;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.ear.fixture.Container;
import org.roleseal.ear.fixture.Cue;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;

/**
 * What happens while an import is held in the midst of its work. The crowd fills its first batch,
 * so the users whose names come later are still to be reached.
 */
@ArquillianTest
class UnfinishedImportIT {
  private static final String HELD = "/authority/held-import";
  private static Site site;
  private static Roleseal admin;
  private static Staff staff;
  private static List<String> crowd;

  private final String role = Staff.unique("held");

  @Deployment(testable = false)
  static EnterpriseArchive ear() {
    return Container.ear(HeldImportResource.class);
  }

  @BeforeEach
  void hireTheCrowd() throws IOException {
    if (site == null) {
      site = new Site(Organisation.HOSPITAL, Container.url());
      admin = site.admin();
      staff = new Staff(Organisation.HOSPITAL);
      crowd = staff.fill(staff.group("crowd"), 50).stream().map(Staff.User::name).toList();
    }
    site.chain(role);
  }

  @AfterAll
  static void dismiss() {
    staff.close();
  }

  @Test
  void aRevocationIsInEffectBeforeTheImportEndsAndIsNotUndone() throws IOException {
    String reader = staff.hire("reader").name();
    String unreached = staff.hire("unreached").name();
    String leaver = staff.hire("leaver").name();
    String returner = staff.hire("returner").name();
    String last = staff.hire("untouched").name();
    admin.members().grant(reader, role, Instant.parse("2131-01-01T00:00:00Z"));
    admin.users().revoke(returner);
    Roleseal device = signIn(reader);
    byte[] sealed = encrypt(admin, Access.to(role), random(100));

    Call.Answer answer =
        whileHeld(
            "members",
            withCrowd(reader, unreached, leaver, returner, last),
            () -> {
              admin.members().revoke(reader, role);
              admin.members().revoke(unreached, role);
              admin.members().revoke(crowd.getFirst(), role);
              admin.users().revoke(leaver);
              admin.users().revoke(returner);
              assertThatThrownBy(() -> decrypt(device, sealed))
                  .isInstanceOf(RolesealException.NotAllowed.class);
              assertThat(holders()).hasSize(crowd.size() - 1).doesNotContain(last);
            });

    assertThat(answer.as(ImportReport.class).leftOut())
        .extracting(ImportChange::user)
        .containsExactlyInAnyOrder(reader, unreached, leaver, returner);
    assertThat(holders()).hasSize(crowd.size()).contains(last).doesNotContain(crowd.getFirst());
  }

  @Test
  void everyOtherKindOfRevocationGetsThrough() throws IOException {
    String junior = Staff.unique("junior");
    admin.roles().add(junior, List.of(role));
    Staff.Group group = staff.group("ward");
    Staff.User user = staff.hire("reader", group);
    admin.groups().map(group.path(), junior);
    admin.managers().add(user.name(), role);
    String device = signIn(user.name()).deviceId();
    String other = staff.hire("other").name();

    Call.Answer answer =
        whileHeld(
            "members",
            withCrowd(user.name()) + other + "," + junior + ",\n",
            () -> {
              admin.devices().revoke(device);
              admin.managers().remove(user.name(), role);
              admin.groups().unmap(group.path(), junior);
              admin.roles().unlink(role, junior);
              admin.roles().retire(junior);
              staff.delete(user);
              admin.groups().synchronise();
            });

    assertThat(answer.as(ImportReport.class).leftOut())
        .extracting(ImportChange::user)
        .containsExactlyInAnyOrder(user.name(), other);
    assertThat(holders()).containsExactlyInAnyOrderElementsOf(crowd);
  }

  @Test
  void anEndThatIsSetMeanwhileStands() throws IOException {
    String locum = staff.hire("locum").name();
    Instant end = Instant.parse("2131-01-01T00:00:00Z");

    whileHeld("members", withCrowd(locum), () -> admin.members().grant(locum, role, end));

    assertThat(admin.members().list(role))
        .filteredOn(member -> member.user().equals(locum))
        .extracting(Member::until)
        .containsExactly(end);
  }

  @Test
  void theServerFinishesAnImportWhoseRequestDied() throws IOException {
    String last = staff.hire("last").name();

    Call.Answer answer = whileHeld("members?dies=true", withCrowd(last), () -> {});

    assertThat(answer.status()).isEqualTo(500);
    await().atMost(Duration.ofMinutes(2)).until(() -> holders().contains(last));
    assertThat(new Shell(site.home(), "admin").ok("audit", "list", "--user", last).text().lines())
        .anyMatch(record -> record.contains(role) && record.contains("admin"));
  }

  @Test
  void anImportOfRolesDoesNotUndoAnEdgeThatIsCutMeanwhile() throws IOException {
    String junior = Staff.unique("junior");
    admin.roles().add(junior, List.of(role));
    String file = "role,senior\n%s,%s\n%s-new,%s\n".formatted(junior, role, role, junior);

    Call.Answer answer = whileHeld("roles", file, () -> admin.roles().unlink(role, junior));

    assertThat(answer.status()).isEqualTo(409);
    assertThat(admin.roles().list())
        .noneMatch(one -> one.seniors().contains(role))
        .extracting(RoleInfo::name)
        .doesNotContain(role + "-new");
  }

  private static Call.Answer whileHeld(String list, String file, Cue.Step meanwhile)
      throws IOException {
    Call request = site.call("admin", HELD + "/" + list);
    var running = CompletableFuture.supplyAsync(() -> request.post("text/csv", file));
    assertThat(site.call("admin", HELD).get().status()).isEqualTo(204);
    try {
      meanwhile.run();
      assertThat(running).isNotDone();
    } finally {
      site.call("admin", HELD).send("DELETE", BodyPublishers.noBody());
    }
    return running.join();
  }

  private String withCrowd(String... others) {
    return Stream.concat(crowd.stream(), Stream.of(others))
        .map(user -> user + "," + role + ",\n")
        .collect(Collectors.joining("", "user,role,until\n", ""));
  }

  private static Roleseal signIn(String user) throws IOException {
    return new Shell(site.home(), user).login(site.url(), user, Staff.PASSWORD).client();
  }

  private List<String> holders() throws IOException {
    return admin.members().list(role).stream().map(Member::user).toList();
  }
}
