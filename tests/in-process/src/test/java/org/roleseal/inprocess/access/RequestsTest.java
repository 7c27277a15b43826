package org.roleseal.inprocess.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.access.AccessRequest;
import org.roleseal.api.access.RequestState;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.people.Member;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.access.NewRequest;
import org.roleseal.client.Requests;
import org.roleseal.client.RolesealException;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Scratch;

class RequestsTest extends OnAWard {
  private static final Duration WEEK = Duration.ofDays(7);

  @Test
  void aManagerApprovesInOneStepAndAllOfItIsOnTheRecord() throws IOException {
    storeFor(theatre);
    String id =
        clinic
            .as(nurse)
            .ok(
                "requests",
                "ask",
                "--role",
                theatre,
                "--reason",
                REASON,
                "--until",
                "2131-03-25",
                "--json")
            .json()
            .path("id")
            .asString();
    assertThat(reads(nurse, theatre)).isFalse();
    assertThat(clinic.as(manager).ok("requests", "list").text())
        .contains(id, nurse, theatre, REASON, "2131-03-25");

    clinic.as(manager).ok("requests", "approve", id, "--note", "welcome");

    assertThat(reads(nurse, theatre)).isTrue();
    assertThat(holders(theatre))
        .extracting(Member::until)
        .containsExactly(Instant.parse("2131-03-26T00:00:00Z"));
    assertThat(client(manager).requests().list()).isEmpty();
    assertThat(client(manager).requests().listAll())
        .extracting(AccessRequest::state)
        .containsExactly(RequestState.APPROVED);
    assertThat(recordsOf(theatre))
        .extracting(AuditEvent::kind, event -> event.actor().name(), AuditEvent::detail)
        .containsSubsequence(
            tuple("requested", nurse, "until 2131-03-26T00:00:00Z; " + REASON),
            tuple("request-approved", manager, "welcome"),
            tuple("grant", manager, "until 2131-03-26T00:00:00Z; on request"));
  }

  @Test
  void whatIsDeniedOrWithdrawnGrantsNothingAndStaysClosed() throws IOException {
    String denied = ask(null);
    clinic.as(manager).ok("requests", "deny", denied, "--note", "not this month");
    String withdrawn = ask(null);
    clinic.as(manager).fails(3, "requests", "withdraw", withdrawn);
    clinic.as(nurse).ok("requests", "withdraw", withdrawn);

    assertThat(admin.fails(2, "requests", "approve", denied)).contains("denied already", manager);
    assertThat(admin.fails(2, "requests", "approve", withdrawn)).contains("withdrawn already");
    assertThat(holders(theatre)).isEmpty();
    assertThat(clinic.as(nurse).ok("requests", "list").text())
        .contains("denied by " + manager, "not this month");
    assertThat(recordsOf(theatre))
        .extracting(AuditEvent::kind)
        .contains("request-denied", "request-withdrawn");
  }

  @Test
  void nobodyDecidesTheirOwn() throws IOException {
    for (String asker : List.of(manager, "admin")) {
      String id = client(asker).requests().askForRole(theatre, REASON, null).id();
      assertThat(clinic.as(asker).fails(3, "requests", "approve", id)).contains("their own");
      assertThat(client(asker).requests().list())
          .filteredOn(one -> one.id().equals(id))
          .noneMatch(AccessRequest::mayDecide);
    }
    assertThat(holders(theatre)).isEmpty();
  }

  @Test
  void onlyTodaysManagersAndAdministratorsDecide() throws IOException {
    String id = ask(null);
    String other = clinic.hire("other");
    admin.ok("managers", "add", other, ward);
    admin.ok("managers", "remove", manager, theatre);

    for (String account : List.of(manager, other, "auditor", "newcomer")) {
      assertThat(clinic.as(account).fails(3, "requests", "approve", id)).doesNotContain(theatre);
      clinic.as(account).fails(3, "requests", "deny", id);
    }
    assertThat(client(manager).requests().listAll()).isEmpty();
    assertThat(client(other).requests().listAll()).isEmpty();
    assertThat(client("auditor").requests().list()).extracting(AccessRequest::id).contains(id);
    admin.ok("requests", "approve", id);
  }

  @Test
  void ofTwoDecisionsAtOnceOneCounts() throws IOException {
    String id = ask(null);
    Shell managers = clinic.as(manager);

    var approval =
        CompletableFuture.supplyAsync(
            () -> managers.run("requests", "approve", id).exit(), Thread::startVirtualThread);
    int denial = admin.run("requests", "deny", id).exit();

    assertThat(List.of(approval.join(), denial)).containsExactlyInAnyOrder(0, 2);
    assertThat(holders(theatre)).hasSize(denial == 0 ? 0 : 1);
  }

  @Test
  void anApprovalLetsNoRevokedAskerBackIn() throws IOException {
    String id = ask(null);
    admin.ok("users", "revoke", nurse);

    assertThat(admin.fails(2, "requests", "approve", id)).contains("its asker was revoked");
    clinic.as(nurse).fails(3, "requests", "ask", "--role", ward, "--reason", REASON);
    assertThat(client(nurse).me().revoked()).isTrue();
    assertThat(holders(theatre)).isEmpty();
  }

  @Test
  void aDisabledAskerOrARetiredRoleIsNotApproved() throws IOException {
    String id = ask(null);
    clinic.accounts().disable(nurse);
    admin.ok("groups", "sync");
    assertThat(admin.fails(2, "requests", "approve", id)).contains("is disabled");

    admin.ok("roles", "retire", theatre);
    assertThat(admin.fails(2, "requests", "approve", id)).contains("the role was retired");
    assertThat(admin.fails(2, "requests", "ask", "--role", theatre, "--reason", REASON))
        .contains("retired");
  }

  @Test
  void anApprovalLengthensAGrantAndNeverShortensOne() throws IOException {
    Instant later = in(WEEK.multipliedBy(2));
    client("admin").members().grant(nurse, theatre, in(WEEK));
    assertThatThrownBy(() -> ask(in(Duration.ofDays(1))))
        .isInstanceOf(RolesealException.Conflict.class);
    client(manager).requests().approve(ask(null), later, null);
    assertThat(holders(theatre)).extracting(Member::until).containsExactly(later);

    String overtaken = ask(in(WEEK.multipliedBy(3)));
    admin.ok("members", "grant", nurse, theatre);
    client(manager).requests().approve(overtaken, null, null);
    assertThat(holders(theatre)).singleElement().extracting(Member::until).isNull();
  }

  @Test
  void aSpacesManagerLetsSomeoneReadAndThenEdit() throws IOException {
    String space = space();
    Path note = Files.writeString(Scratch.newFolder("desk").resolve("note.txt"), "a note");
    admin.ok("put", note, "--as", "/" + space + "/");
    Shell asker = clinic.as(nurse);

    approve(asker.ok("requests", "ask", "--space", space, "--reason", REASON, "--json"));
    assertThat(asker.ok("get", "/" + space + "/note.txt", "-o", "-").text()).isEqualTo("a note");
    asker.fails(3, "mkdir", "/" + space + "/mine");
    approve(asker.ok("requests", "ask", "--space", space, "--edit", "--reason", REASON, "--json"));
    asker.ok("mkdir", "/" + space + "/mine");

    clinic.as(manager).ok("spaces", "deny", space, "--user", nurse);
    asker.fails(4, "spaces", "show", space);
  }

  @Test
  void anApprovalToReadLowersNobody() throws IOException {
    String space = space();
    String id = client(nurse).requests().askToRead(space, REASON, null).id();
    admin.ok("spaces", "allow", space, "--user", nurse, "--manage");

    clinic.as(manager).ok("requests", "approve", id);

    assertThat(client(nurse).spaces().show(space).allowances())
        .contains(new Allowance(Grantee.user(nurse), SpaceRight.MANAGE, null));
    assertThatThrownBy(() -> client(nurse).requests().askToRead(space, REASON, null))
        .isInstanceOf(RolesealException.Conflict.class);
  }

  @Test
  void askingShowsNothingOfASpaceButThatItsExactNameExists() throws IOException {
    String space = space();
    String spaceId = client("admin").spaces().show(space).id();
    Shell asker = clinic.as(nurse);
    String nearMiss = space.substring(1);
    assertThat(asker.fails(4, "requests", "ask", "--space", nearMiss, "--reason", REASON))
        .doesNotContain(space);
    assertThat(admin.ok("audit", "list", "--by", nurse, "--kind", "refusal").text())
        .contains("no such space")
        .doesNotContain(nearMiss);
    // A request that no manager would see gets the same answer for either name.
    assertThat(
            Stream.of(space, nearMiss)
                .map(name -> new NewRequest(null, name, null, REASON, Instant.EPOCH)))
        .extracting(past -> clinic.call(nurse, "/authority/requests").post(past).status())
        .containsOnly(400);

    String answer =
        asker.ok("requests", "ask", "--space", space, "--reason", REASON, "--json").text();
    admin.ok("spaces", "rename", space, "renamed-" + ward);

    assertThat(answer + asker.ok("requests", "list", "--json").text())
        .contains(space)
        .doesNotContain(spaceId, manager, "renamed");
    assertThat(clinic.as(manager).ok("requests", "list").text()).contains("renamed");
    asker.fails(4, "spaces", "show", "renamed-" + ward);
  }

  @Test
  void nobodyFloodsTheManagers() throws IOException {
    Requests requests = client(nurse).requests();
    List<String> roles = IntStream.range(0, 20).mapToObj(n -> ward + "-" + n).toList();
    client("admin")
        .roles()
        .change(
            new HierarchyChange(
                roles.stream()
                    .map(role -> new HierarchyChange.Edit(HierarchyChange.Action.ADD, role, null))
                    .toList()));
    String first = ask(null);
    assertThatThrownBy(() -> ask(null)).hasMessageContaining("asked for that already");
    for (String role : roles.subList(1, 20)) {
      requests.askForRole(role, REASON, null);
    }
    assertThatThrownBy(() -> requests.askForRole(roles.getFirst(), REASON, null))
        .hasMessageContaining("20 requests pending");

    requests.withdraw(first);
    for (int made = 20; made < 50; made++) {
      requests.withdraw(ask(null));
    }
    assertThatThrownBy(() -> ask(null)).hasMessageContaining("50 requests within a day");
  }

  @Test
  void badInputIsRefusedAndAReasonIsOneLineOfText() throws IOException {
    Shell asker = clinic.as(nurse);
    asker.fails(2, "requests", "ask", "--role", theatre);
    asker.fails(2, "requests", "ask", "--reason", REASON);
    asker.fails(2, "requests", "ask", "--role", theatre, "--role", ward, "--reason", REASON);
    asker.fails(2, "requests", "ask", "--role", theatre, "--edit", "--reason", REASON);
    asker.fails(2, "requests", "ask", "--role", theatre, "--reason", " \t");
    asker.fails(2, "requests", "ask", "--role", theatre, "--reason", "x".repeat(501));
    asker.fails(2, "requests", "ask", "--role", "no-such-role", "--reason", REASON);
    asker.fails(2, "requests", "approve", "../members");
    admin.fails(4, "requests", "approve", "0".repeat(32));

    assertThat(client(nurse).requests().askForRole(theatre, " two\r\nlines\033[2J ", null).reason())
        .isEqualTo("two lines\ufffd[2J");
  }

  private String space() {
    String space = Scratch.uniqueName("trial");
    admin.ok("spaces", "create", space);
    admin.ok("spaces", "allow", space, "--user", manager, "--manage");
    return space;
  }

  private void approve(Shell.Result asked) {
    clinic.as(manager).ok("requests", "approve", asked.json().path("id").asString());
  }
}
