package org.roleseal.inprocess.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.history.ReviewedMember;
import org.roleseal.api.people.Member;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.Reviews;
import org.roleseal.client.RolesealException;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Scratch;

/** Reviews of the members of a role and of a space. */
class ReviewsTest extends WithASpace {
  @Test
  void aManagerConfirmsOthersOnTheRecordButNeverThemselves() throws IOException {
    String member = holder();
    admin.ok("members", "grant", lead, ward);

    assertThat(manager.ok("reviews", "show", "--role", ward).text())
        .contains(member, "never", "holds it by name");
    assertThat(manager.fails(3, "reviews", "confirm", "--role", ward, member, lead))
        .contains("themselves");
    assertThat(shown(member).confirmed()).isNull();

    manager.fails(2, "reviews", "confirm", "--role", ward, member, "--note", "x".repeat(501));
    manager.ok("reviews", "confirm", "--role", ward, member, "--note", "on the\r\nrota");
    admin.ok("reviews", "confirm", "--role", ward, lead);

    assertThat(shown(member).confirmed())
        .returns(lead, ReviewedMember.LastConfirmation::by)
        .returns(false, ReviewedMember.LastConfirmation::changedSince);
    assertThat(admin.ok("audit", "list", "--kind", "member-confirmed", "--user", member).text())
        .contains(lead, ward, "on the rota");
  }

  @Test
  void aConfirmationDoesNotCoverALaterGrant() throws IOException {
    String member = holder();
    Reviews.Review review = manager.client().reviews().ofRole(ward);
    ReviewedMember seen = shown(member);
    review.confirm(List.of(seen), null);
    admin.ok("members", "revoke", member, ward);
    admin.ok("members", "grant", member, ward);

    assertThat(shown(member).confirmed().changedSince()).isTrue();
    assertThatThrownBy(() -> review.confirm(List.of(seen), null))
        .isInstanceOf(RolesealException.Conflict.class);
  }

  @Test
  void removingTakesWhatIsHeldByNameAndSaysWhatStays() throws IOException {
    String named = holder();
    String both = holder();
    String seated = crew.hospital.hire("seated");
    crew.hospital.accounts().seat(ward, both, seated);
    admin.ok("groups", "map", "/" + ward, ward);

    assertThat(manager.fails(2, "reviews", "remove", "--role", ward, named, seated))
        .contains("Nobody was removed", "in the group");
    assertThat(manager.fails(2, "reviews", "remove", "--role", ward, both))
        .contains("is gone", "in the group /" + ward);
    manager.ok("reviews", "remove", "--role", ward, named);

    assertThat(admin.client().members().list(ward))
        .extracting(Member::user, Member::direct)
        .containsExactlyInAnyOrder(tuple(both, false), tuple(seated, false));
    assertThat(admin.ok("audit", "list", "--user", named).text())
        .contains("member-removed", "role-revoked");
  }

  @Test
  void aSpacesReviewHasThoseWhoComeByARoleAndRemovesOnlyItsOwn() throws IOException {
    String byRole = holder();
    String byName = crew.hospital.hire("guest");
    allow("--role", ward);
    allow("--user", byName, "--edit");

    assertThat(manager.ok("reviews", "show", "--space", space).text())
        .contains("reads as " + ward + ", held by name", "edits by name");
    manager.ok("reviews", "confirm", "--space", space, byRole);
    manager.fails(2, "reviews", "remove", "--space", space, byRole);
    assertThat(manager.fails(2, "reviews", "remove", "--space", space, lead))
        .contains("last manager");
    manager.ok("reviews", "remove", "--space", space, byName);

    assertThat(atTheGateway(byName)).isEmpty();
    assertThat(atTheGateway(byRole)).contains(SpaceRight.READ);
    assertThat(shown(byRole).confirmed()).as("The role has a review of its own.").isNull();
    assertThat(records())
        .extracting(AuditEvent::kind)
        .contains("member-confirmed", "member-removed");
  }

  @Test
  void auditorsLookAndMembersDoNot() throws IOException {
    String member = holder();
    allow("--role", ward);
    String senior = Scratch.uniqueName("senior");
    admin.ok("roles", "add", senior);
    admin.ok("roles", "link", senior, ward);
    Shell auditor = crew.hospital.as("auditor");

    assertThat(auditor.ok("reviews", "show", "--role", ward).err()).contains(senior);
    for (List<String> what : List.of(List.of("--role", ward), List.of("--space", space))) {
      auditor.fails(3, "reviews", "confirm", what.getFirst(), what.getLast(), member);
      crew.hospital.as(member).fails(3, "reviews", "show", what.getFirst(), what.getLast());
    }
  }

  private String holder() {
    String member = crew.hospital.hire("member");
    admin.ok("members", "grant", member, ward);
    return member;
  }

  private ReviewedMember shown(String user) throws IOException {
    return admin.client().reviews().ofRole(ward).show().members().stream()
        .filter(one -> one.user().equals(user))
        .findAny()
        .orElseThrow();
  }
}
