package org.roleseal.inprocess.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.Side;
import org.roleseal.api.access.Emergency;
import org.roleseal.api.access.EmergencyRule;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.people.Member;
import org.roleseal.client.RolesealException;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Node;
import org.roleseal.inprocess.container.Database;

class EmergencyTest extends OnAWard {
  private static final Duration HOUR = Duration.ofHours(1);

  @Test
  void itIsOffUntilAnAdministratorSetsItAndThenWorksAtOnce() throws IOException {
    storeFor(theatre);
    Shell taker = clinic.as(nurse);
    taker.fails(3, "emergency", "take", theatre, "--reason", REASON);
    clinic.as(manager).fails(3, "emergency", "allow", theatre, "--for", ward, "--time", "1h");
    assertThat(reads(nurse, theatre)).isFalse();

    admin.ok("emergency", "allow", theatre, "--for", ward, "--time", "90m");
    assertThat(taker.ok("emergency", "rules").text()).contains(theatre, "90m", "yes");
    assertThat(client("newcomer").emergencies().rules()).isEmpty();
    clinic.as("newcomer").fails(3, "emergency", "take", theatre, "--reason", REASON);
    taker.fails(2, "emergency", "take", theatre, "--reason", " ");
    taker.ok("emergency", "take", theatre, "--reason", REASON);

    assertThat(reads(nurse, theatre)).isTrue();
    assertThat(admin.ok("members", "list", theatre).text()).contains(nurse, "emergency");
    assertThat(admin.ok("members", "export").text()).doesNotContain(theatre);
    assertThat(recordsOf(theatre))
        .filteredOn(event -> event.is(AuditKind.EMERGENCY_TAKEN))
        .singleElement()
        .satisfies(event -> assertThat(event.detail()).endsWith("as " + ward + "; " + REASON));
  }

  @Test
  void itEndsByItselfWhileThePrivateZoneIsDown() throws IOException {
    storeFor(theatre);
    storeFor(ward);
    allowEmergency(Duration.ofMinutes(1));
    take();
    assertThat(reads(nurse, theatre)).isTrue();

    clinic.node(Side.AUTHORITY).stop();
    try {
      clinic.clock().advance(Duration.ofMinutes(1));
      assertThat(reads(nurse, theatre)).isFalse();
      assertThat(reads(nurse, ward)).isTrue();
    } finally {
      clinic.node(Side.AUTHORITY).start();
    }
  }

  @Test
  void itStaysOnTheListUntilSomeoneElseHasReviewedIt() throws IOException {
    admin.ok("managers", "add", nurse, theatre);
    allowEmergency(HOUR);
    String id = take().id();
    pass(Duration.ofDays(1));

    for (String account : List.of(nurse, "auditor", "newcomer")) {
      clinic.as(account).fails(3, "emergency", "review", id);
    }
    assertThat(client("newcomer").emergencies().listAll()).isEmpty();
    assertThat(clinic.as(manager).ok("emergency", "list").text()).contains(id, nurse, REASON);
    clinic.as(manager).ok("emergency", "review", id, "--note", "justified");

    assertThat(admin.fails(2, "emergency", "review", id)).contains(manager);
    assertThat(client(manager).emergencies().list()).isEmpty();
    assertThat(client(nurse).emergencies().listAll())
        .extracting(Emergency::reviewedBy, Emergency::note)
        .containsExactly(tuple(manager, "justified"));
    assertThat(recordsOf(theatre))
        .extracting(AuditEvent::kind)
        .containsSubsequence(
            "emergency-allowed", "emergency-taken", "grant-ended", "emergency-reviewed");
  }

  @Test
  void anAdministratorDoesNotReviewTheirOwn() throws IOException {
    allowEmergency(HOUR);
    admin.ok("members", "grant", "admin", ward);
    String id = client("admin").emergencies().take(theatre, REASON).id();
    assertThat(admin.fails(3, "emergency", "review", id)).contains("their own");
  }

  @Test
  void aNewIdNeitherReviewsNorApprovesWhatItsFormerOneDid() throws IOException {
    admin.ok("managers", "add", nurse, theatre);
    allowEmergency(HOUR);
    String request = ask(null);
    String emergency = take().id();

    clinic.accounts().add(nurse);
    admin.ok("groups", "sync");
    admin.ok("users", "join", nurse, "--by-name");

    Shell returned = clinic.login(nurse);
    assertThat(returned.fails(3, "emergency", "review", emergency)).contains("their own");
    assertThat(returned.fails(3, "requests", "approve", request)).contains("their own");
    assertThat(holders(theatre)).isEmpty();
  }

  @Test
  void aSeniorIsEligibleButARoleThatWasTakenQualifiesForNothing() throws IOException {
    String below = role("below", theatre);
    String pharmacy = role("pharmacy");
    allowEmergency(HOUR);
    client("admin").emergencies().allow(pharmacy, theatre, HOUR);
    client("admin").emergencies().allow(pharmacy, below, HOUR);
    take();

    clinic.as(nurse).fails(3, "emergency", "take", pharmacy, "--reason", REASON);
    client("admin").emergencies().disallow(pharmacy, theatre);
    admin.ok("members", "grant", nurse, theatre);
    assertThat(client(nurse).emergencies().take(pharmacy, REASON).eligible()).isEqualTo(below);
  }

  @Test
  void itIsNotLengthenedByTakingAgainOrByALongerRule() throws IOException {
    allowEmergency(HOUR);
    Instant end = take().until();
    allowEmergency(HOUR.multipliedBy(5));
    assertThatThrownBy(this::take).isInstanceOf(RolesealException.Conflict.class);
    assertThat(holders(theatre)).extracting(Member::until).containsExactly(end);

    allowEmergency(Duration.ofMinutes(10));
    assertThat(holders(theatre))
        .extracting(Member::until)
        .containsExactly(end.minus(Duration.ofMinutes(50)));
  }

  @Test
  void aGrantOfTheSameRoleKeepsItsOwnEnd() throws IOException {
    storeFor(theatre);
    allowEmergency(HOUR);
    Instant soon = in(Duration.ofMinutes(10));
    client("admin").members().grant(nurse, theatre, soon);
    Instant end = take().until();
    assertThat(holders(theatre))
        .extracting(Member::until, Member::directUntil)
        .containsExactly(tuple(end, soon));

    clinic.as(nurse).ok("emergency", "give-back", theatre);
    assertThat(holders(theatre)).extracting(Member::until).containsExactly(soon);
    assertThat(reads(nurse, theatre)).isTrue();

    take();
    admin.ok("members", "grant", nurse, theatre);
    pass(HOUR.multipliedBy(2));
    assertThat(reads(nurse, theatre)).isTrue();
    assertThatThrownBy(this::take).hasMessageContaining("already");
  }

  @Test
  void aGroupThatComesAndGoesLeavesItAsItWas() throws IOException {
    allowEmergency(HOUR);
    Instant end = take().until();
    clinic.accounts().seat(theatre, nurse);
    admin.ok("groups", "map", "/" + theatre, theatre);
    assertThat(holders(theatre)).singleElement().extracting(Member::until).isNull();

    admin.ok("groups", "unmap", "/" + theatre, theatre);
    assertThat(holders(theatre)).extracting(Member::until).containsExactly(end);
  }

  @Test
  void itEndsNoLaterThanTheRoleThatItWasTakenBy() throws IOException {
    allowEmergency(HOUR);
    Instant first = in(Duration.ofMinutes(30));
    Instant second = in(Duration.ofMinutes(20));
    client("admin").members().grant(nurse, ward, first);
    assertThat(take().until()).isEqualTo(first);

    client("admin").members().grant(nurse, ward, second);
    assertThat(holders(theatre)).extracting(Member::until).containsExactly(second);
    assertThat(client(nurse).emergencies().list())
        .extracting(Emergency::until)
        .containsExactly(second);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "emergency end ID",
        "emergency disallow THEATRE --for WARD",
        "members revoke NURSE THEATRE",
        "members revoke NURSE SENIOR",
        "roles unlink SENIOR WARD",
        "roles retire WARD",
        "roles retire THEATRE",
        "users revoke NURSE"
      })
  void itEndsAtOnceWithWhatItRestsOnAndStillNeedsItsReview(String line) throws IOException {
    String senior = role("senior");
    admin.ok("roles", "link", senior, ward);
    admin.ok("members", "grant", nurse, senior);
    admin.ok("members", "revoke", nurse, ward);
    storeFor(theatre);
    allowEmergency(HOUR);
    Map<String, String> names =
        Map.of(
            "ID", take().id(), "THEATRE", theatre, "WARD", ward, "NURSE", nurse, "SENIOR", senior);
    assertThat(reads(nurse, theatre)).isTrue();

    admin.ok(Stream.of(line.split(" ", -1)).map(word -> names.getOrDefault(word, word)).toArray());

    assertThat(reads(nurse, theatre)).isFalse();
    assertThat(client("admin").emergencies().list())
        .filteredOn(one -> one.role().equals(theatre))
        .extracting(Emergency::running)
        .containsExactly(false);
    assertThat(recordsOf(theatre)).extracting(AuditEvent::kind).containsOnlyOnce("emergency-ended");
  }

  @Test
  void nobodyFloodsTheReviewers() throws IOException {
    allowEmergency(HOUR);
    for (int taken = 0; taken < 50; taken++) {
      client(nurse).emergencies().end(take().id());
    }
    assertThatThrownBy(this::take).hasMessageContaining("50 times within a day");
    pass(Duration.ofDays(1));
    assertThat(take().running()).isTrue();
  }

  @Test
  void aRuleNeedsTwoLiveRolesAndABoundedTime() throws IOException {
    admin.fails(2, "emergency", "allow", theatre, "--for", theatre, "--time", "1h");
    admin.fails(2, "emergency", "allow", theatre, "--for", ward, "--for", theatre, "--time", "1h");
    for (String time : List.of("0s", "31d", "2131-03-25")) {
      admin.fails(2, "emergency", "allow", theatre, "--for", ward, "--time", time);
    }
    admin.fails(4, "emergency", "disallow", theatre, "--for", ward);
    clinic.as(nurse).fails(4, "emergency", "give-back", theatre);

    allowEmergency(HOUR);
    clinic.as("newcomer").fails(3, "emergency", "end", take().id());
    admin.ok("roles", "retire", ward);
    assertThat(client(manager).emergencies().rules()).isEmpty();
    admin.fails(2, "emergency", "allow", theatre, "--for", ward, "--time", "1h");
  }

  @Test
  @DisabledIfSystemProperty(
      named = "postgres",
      matches = "true",
      disabledReason = "Only H2 gives a snapshot.")
  void aRestoreBringsBackNeitherARemovedRuleNorWhatWasGivenBack() throws Exception {
    String pharmacy = role("pharmacy");
    Instant soon = in(Duration.ofMinutes(10));
    allowEmergency(HOUR);
    client("admin").emergencies().allow(pharmacy, ward, HOUR);
    client("admin").members().grant(nurse, theatre, soon);
    take();
    Node authority = clinic.node(Side.AUTHORITY);
    Database.Snapshot backup = authority.database(Side.AUTHORITY).snapshot();
    admin.ok("emergency", "disallow", pharmacy, "--for", ward);
    clinic.as(nurse).ok("emergency", "give-back", theatre);

    authority.putBack(Side.AUTHORITY, backup);

    assertThat(client(nurse).emergencies().rules())
        .extracting(EmergencyRule::role)
        .containsExactly(theatre);
    assertThat(holders(theatre)).extracting(Member::until).containsExactly(soon);
  }
}
