package org.roleseal.inprocess.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.roleseal.fixture.WholeFiles.decrypt;
import static org.roleseal.fixture.WholeFiles.encrypt;
import static org.roleseal.fixture.WholeFiles.get;
import static org.roleseal.fixture.WholeFiles.put;
import static org.roleseal.fixture.WholeFiles.random;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.HierarchyChange.Action;
import org.roleseal.api.roles.HierarchyChange.Edit;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.client.Access;
import org.roleseal.client.Inheritance;
import org.roleseal.client.Roles;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Clients;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;

/** What the model test does not reach: concurrency, time, leavers, the commands and the limits. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AdministrationTest {
  private static final byte[] CONTENT = random(1000);
  private static Organisation clinic;
  private static Clients site;
  private static Shell admin;

  @BeforeAll
  static void start() throws IOException {
    clinic = Organisation.onOneNode("clinic", Partnership.medicalStaff()).start();
    site = clinic.clients();
    admin = shell("admin");
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    clinic.close();
  }

  @Test
  void concurrentEditsMakeNoCycleAndNoEpochTwiceWhileFilesComeAndGo() throws Exception {
    site.chain("a-top", "a-low");
    Roleseal user = site.grant("director", "a-top");
    Roles roles = site.admin().roles();
    List<Long> epochs = new ArrayList<>();
    AtomicBoolean editing = new AtomicBoolean(true);
    try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
      Future<Integer> traffic = threads.submit(() -> writeAndReadWhile(editing, user));
      try {
        for (int round = 0; round < 8; round++) {
          List<String> ring = List.of("a-x" + round, "a-y" + round, "a-z" + round);
          ring.forEach(role -> admin.ok("roles", "add", role));
          roles.link(ring.getFirst(), "a-low");
          List<Future<Long>> links =
              threads.invokeAll(
                  IntStream.range(0, 3)
                      .<Callable<Long>>mapToObj(
                          i -> () -> roles.link(ring.get(i), ring.get((i + 1) % 3)).epoch())
                      .toList());
          assertThat(links)
              .filteredOn(link -> link.state() == Future.State.FAILED)
              .singleElement()
              .satisfies(link -> assertThat(link.exceptionNow()).hasMessageContaining("cycle"));
          links.stream()
              .filter(link -> link.state() == Future.State.SUCCESS)
              .forEach(link -> epochs.add(link.resultNow()));
          epochs.add(roles.unlink(ring.getFirst(), "a-low").epoch());
        }
      } finally {
        editing.set(false);
      }
      assertThat(traffic.get()).isPositive();
    }
    assertThat(epochs).hasSize(24).doesNotHaveDuplicates();
  }

  @Test
  void noChangeOfTheHierarchyIssuesAKeyAgain() throws IOException {
    site.chain("b-top", "b-middle", "b-low");
    Roleseal reader = site.grant("finance", "b-top");
    put(reader, "b", CONTENT, "b-low");
    String keys = "/authority/devices/" + reader.deviceId() + "/keys";
    DeviceFile device = DeviceFile.of(shell("finance"));
    String before = device.comparable(clinic.call("finance", keys).get());

    assertThat(admin.ok("roles", "unlink", "b-top", "b-middle", "--dry-run").text())
        .containsPattern("user finance +- +b-low, b-middle");
    assertThat(get(reader, "b")).isEqualTo(CONTENT);
    admin.ok("roles", "unlink", "b-top", "b-middle");
    assertThatThrownBy(() -> get(reader, "b")).isInstanceOf(RolesealException.NotAllowed.class);
    admin.ok("roles", "link", "b-top", "b-middle");
    admin.ok("roles", "retire", "b-middle");
    admin.ok("roles", "rename", "b-low", "b-renamed");

    assertThat(admin.ok("explain", "finance", "b").text())
        .contains("can read", "b-top > b-middle > b-renamed");
    assertThat(admin.ok("explain", "nurse", "b").text())
        .contains("cannot read", "sealed to b-renamed");
    assertThat(admin.ok("explain", "--file", "b", "--json").json().findValuesAsString("user"))
        .containsExactly("finance");
    assertThat(admin.ok("explain", "--role", "b-top", "--json").json().findValuesAsString("name"))
        .containsExactly("b");
    shell("finance").ok("explain", "Finance", "b");
    shell("finance").fails(3, "explain", "nurse", "b");
    assertThat(get(reader, "b")).isEqualTo(CONTENT);
    assertThat(device.comparable(clinic.call("finance", keys).get())).isEqualTo(before);
  }

  @Test
  void twoRolesCanTradeNamesInOneChange() throws IOException {
    site.chain("c-one", "c-two");
    site.admin()
        .roles()
        .change(
            new HierarchyChange(
                List.of(
                    new Edit(Action.RENAME, "c-one", "c-spare"),
                    new Edit(Action.RENAME, "c-two", "c-one"),
                    new Edit(Action.ADD, "c-two", null))));
    assertThat(site.admin().roles().list())
        .filteredOn(role -> role.name().equals("c-one"))
        .singleElement()
        .extracting(RoleInfo::seniors)
        .isEqualTo(List.of("c-spare"));
  }

  @Test
  void aGrantEndsAtItsTime() throws IOException {
    site.chain("d");
    Roleseal locum = site.as("anaesthetist");
    byte[] file = encrypt(locum, Access.to("d"), CONTENT);
    admin.ok("members", "grant", "anaesthetist", "d", "--until", "1h");
    assertThat(decrypt(locum, file)).isEqualTo(CONTENT);

    Instant end =
        site.admin().members().grant("anaesthetist", "d", Instant.now().plusSeconds(5)).until();
    await().until(() -> Instant.now().isAfter(end));
    assertThatThrownBy(() -> decrypt(locum, file)).isInstanceOf(RolesealException.NotAllowed.class);
    assertThat(site.admin().members().list("d")).isEmpty();
    clinic.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    assertThat(locum.memberships()).isEmpty();
  }

  @Test
  void whenTheOnlyOwnerAndManagerLeavesReadersKeepReadingAndBothAreHandedOn() throws IOException {
    site.chain("e", "e-junior");
    Roleseal reader = site.grant("director", "e");
    admin.ok("managers", "add", "research-lead", "e");
    shell("research-lead").ok("members", "grant", "head-of-surgery", "e");
    shell("research-lead").fails(3, "members", "grant", "nurse", "e-junior");
    assertThat(
            shell("research-lead")
                .ok("members", "list", "--json")
                .json()
                .findValuesAsString("role"))
        .containsOnly("e");
    put(site.as("research-lead"), "e/notes", CONTENT, "e");
    put(site.as("research-lead"), "e/both", CONTENT, "e-junior");
    FileInfo heirsOwn = put(site.as("surgeon"), "e/both", CONTENT, "e-junior");

    admin.ok("users", "revoke", "research-lead");
    assertThat(admin.ok("users", "list").text()).contains("research-lead (revoked)");
    assertThat(get(reader, "e/notes")).isEqualTo(CONTENT);
    shell("surgeon").fails(3, "users", "hand-over", "research-lead", "surgeon");
    assertThat(site.admin().users().handOver("research-lead", "surgeon"))
        .isEqualTo(new Inheritance(List.of("e"), 1, List.of("e/both")));
    site.as("surgeon").files().remove(heirsOwn);
    admin.ok("users", "hand-over", "research-lead", "surgeon");

    assertThat(reader.files().list("e/").files())
        .extracting(FileInfo::owner)
        .containsExactly("surgeon", "surgeon");
    assertThat(get(reader, "e/notes")).isEqualTo(CONTENT);
    assertThat(put(site.as("surgeon"), "e/notes", CONTENT, "e").version()).isEqualTo(2);
    assertThat(get(reader, "e/notes")).isEqualTo(CONTENT);
    assertThat(admin.ok("managers", "list", "--json").json().findValuesAsString("user"))
        .containsExactly("surgeon");
    shell("surgeon").ok("members", "revoke", "head-of-surgery", "e");
    admin.ok("managers", "remove", "surgeon", "e");
    shell("surgeon").fails(3, "members", "list");
  }

  /** Last, as it leaves no room for another role. */
  @Test
  @Order(Integer.MAX_VALUE)
  @Tag("long")
  void theLimitsAreReachedAndThenRefusedClearly() throws IOException {
    Roles roles = site.admin().roles();
    List<Edit> edits = new ArrayList<>(List.of(new Edit(Action.ADD, "wide", null)));
    IntStream.range(roles.list().size() + 1, Limits.ROLES)
        .forEach(n -> edits.add(new Edit(Action.ADD, "n" + n, null)));
    IntStream.range(1, Limits.AUDIENCE)
        .forEach(n -> edits.add(new Edit(Action.LINK, "wide", "n" + (Limits.ROLES - n))));
    assertThat(roles.preview(new HierarchyChange(edits)))
        .hasSize(edits.size() - Limits.AUDIENCE + 1);
    roles.change(new HierarchyChange(edits));

    assertThat(roles.list()).extracting(RoleInfo::id).hasSize(Limits.ROLES).doesNotHaveDuplicates();
    Roleseal reader = site.grant("nurse", "n9999");
    put(reader, "wide", CONTENT, "wide");
    assertThat(get(reader, "wide")).isEqualTo(CONTENT);
    assertThat(admin.ok("ls", "wide").text()).contains("wide");

    assertThat(admin.fails(2, "roles", "add", "one-more")).contains("at most 10000 roles");
    assertThat(admin.fails(2, "roles", "link", "n5000", "wide")).contains("1000 roles");
    assertThatThrownBy(() -> put(reader, "wider", CONTENT, "wide", "n5000"))
        .isInstanceOf(RolesealException.Invalid.class)
        .hasMessageContaining("1001");
  }

  private static int writeAndReadWhile(AtomicBoolean going, Roleseal user) throws IOException {
    int files = 0;
    for (; going.get(); files++) {
      put(user, "a/" + files, CONTENT, "a-low");
      assertThat(get(user, "a/" + files / 2)).isEqualTo(CONTENT);
    }
    return files;
  }

  private static Shell shell(String account) throws IOException {
    site.as(account);
    return new Shell(site.home(), account);
  }
}
