package org.roleseal.ejb.authority.review;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.history.MemberReview;
import org.roleseal.api.history.ReviewedMember;
import org.roleseal.api.wire.history.ReviewDecision;
import org.roleseal.api.wire.history.ReviewDecision.SeenMember;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Previews;
import org.roleseal.ejb.authority.membership.Reasons;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.ejb.authority.spaces.ReviewedSpaces;
import org.roleseal.persistence.authority.ConfirmationEntity;
import org.roleseal.persistence.authority.ConfirmationRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Lets the managers of a role or a space, and administrators, confirm or remove each member, on the
 * record.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ReviewsBean {
  @FunctionalInterface
  private interface Step {
    void take(Change change, Reviewed reviewed, Holdings held, ReviewedMember member);
  }

  @Inject private Callers callers;
  @Inject private ReviewedRoles roles;
  @Inject private ReviewedSpaces spaces;
  @Inject private Roster roster;
  @Inject private Users users;
  @Inject private UserRecords records;
  @Inject private ConfirmationRecords confirmations;
  @Inject private Changes changes;

  public MemberReview show(@Nullable String role, @Nullable String spaceId) {
    Reviewed reviewed = find(role, spaceId, false);
    return new MemberReview(roster.all(reviewed), reviewed.others());
  }

  /** All or none. */
  public void confirm(ReviewDecision decision) {
    Caller caller = callers.current();
    decide(
        decision,
        (change, reviewed, held, member) -> {
          if (member.userId().equals(caller.id())) {
            throw Refusal.notAllowed(
                "Nobody confirms themselves: ask another manager, or an administrator.");
          }
          confirmations.put(
              new ConfirmationEntity(
                  reviewed.role().id(),
                  member.userId(),
                  caller.named(),
                  change.now(),
                  member.digest()));
          note(
              change.record(AuditKind.MEMBER_CONFIRMED, held.user(), reviewed.role()),
              decision,
              member);
        });
  }

  /** Takes away what each has by name, from all or none. */
  public void remove(ReviewDecision decision) {
    List<String> staying = new ArrayList<>();
    decide(
        decision,
        (change, reviewed, held, member) -> {
          if (!member.removable()) {
            throw Refusal.conflict("Nobody was removed, as " + stays(member));
          }
          note(
              change.record(AuditKind.MEMBER_REMOVED, held.user(), reviewed.role()),
              decision,
              member);
          reviewed.remove(change, held);
          roster.one(reviewed, held).map(ReviewsBean::stays).ifPresent(staying::add);
        });
    if (!staying.isEmpty()) {
      // The change stands, but to report success would say that their access has ended.
      throw Refusal.conflict("What was given by name is gone, but " + String.join(" ", staying));
    }
  }

  private void decide(ReviewDecision decision, Step step) {
    // Also checked before the directory is asked, so that others cannot learn who is in it.
    find(decision.role(), decision.spaceId(), true);
    checkLimits(decision);
    Map<String, SeenMember> byId = new LinkedHashMap<>();
    decision.members().forEach(seen -> byId.put(users.toRevoke(seen.user()).id(), seen));
    changes.run(
        change -> {
          Reviewed reviewed = find(decision.role(), decision.spaceId(), true);
          byId.forEach(
              (id, seen) -> {
                Holdings held = records.holdings(id).orElseThrow(() -> noMember(seen));
                ReviewedMember member =
                    roster.one(reviewed, held).orElseThrow(() -> noMember(seen));
                Previews.check(seen.digest(), member.digest());
                step.take(change, reviewed, held, member);
              });
        });
  }

  private Reviewed find(@Nullable String role, @Nullable String spaceId, boolean toDecide) {
    if (role != null && spaceId == null) {
      return roles.find(callers.current(), role, toDecide);
    } else if (role == null && spaceId != null) {
      return spaces.find(callers.current(), spaceId, toDecide);
    }
    throw Refusal.invalid("Give either a 'role' or a 'spaceId'.");
  }

  private static void checkLimits(ReviewDecision decision) {
    if (decision.members().isEmpty() || decision.members().size() > ReviewDecision.MAX_MEMBERS) {
      throw Refusal.invalid("One decision is on 1 to " + ReviewDecision.MAX_MEMBERS + " members.");
    }
  }

  private static void note(Event event, ReviewDecision decision, ReviewedMember member) {
    Optional.ofNullable(Reasons.optional(decision.note())).ifPresent(event::detail);
    member.ways().forEach(event::detail);
  }

  private static String stays(ReviewedMember member) {
    return "%s %s: that ends where it was given, in the group, the other role or the emergency."
        .formatted(Names.quote(member.user()), String.join(", and ", member.ways()));
  }

  private static Refusal noMember(SeenMember seen) {
    return Refusal.notFound(
        Names.quote(seen.user()) + " is no member: show the review to see who is.");
  }
}
