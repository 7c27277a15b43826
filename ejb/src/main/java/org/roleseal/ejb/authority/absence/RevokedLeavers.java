package org.roleseal.ejb.authority.absence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.people.Return.Match;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.membership.URevokeBean;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.persistence.authority.AbsenceRecords;
import org.roleseal.persistence.authority.GroupRecords.KnownUser;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserEntity.Presence;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Keeps a revoked user revoked when Keycloak gives them a new id, to which their groups would give
 * roles again. That only takes access away, so it waits for no administrator.
 */
@ApplicationScoped
public class RevokedLeavers {
  /**
   * Who has a revoked, absent user's name today.
   *
   * @param certain whether they have the same LDAP entry too
   */
  public record Found(String formerId, DirectoryUser user, boolean certain) {}

  @Inject private AbsenceRecords absences;
  @Inject private UserRecords records;
  @Inject private Arrivals arrivals;
  @Inject private Users users;
  @Inject private URevokeBean revocation;

  /**
   * Asks the directory, so it runs outside the authority's lock.
   *
   * @param changed as a review left them
   */
  public List<Found> lookFor(List<KnownUser> changed) {
    Stream<UserEntity> justGone =
        changed.stream()
            .filter(user -> user.presence() == Presence.ABSENT)
            .flatMap(user -> records.find(user.id()).stream());
    return Stream.concat(absences.absent().stream(), justGone)
        .filter(UserEntity::revoked)
        .flatMap(this::lookFor)
        .toList();
  }

  /** It must come before groups give their roles. */
  public void revokeAgain(Change change, Found found) {
    UserEntity former = records.find(found.formerId()).orElseThrow();
    if (!former.revoked() || !former.isGone()) {
      return;
    }
    // They are looked for no longer, so that a namesake who is let in stays in.
    users.see(change, former, Presence.DELETED);
    Holdings today = users.edit(change, found.user().id(), found.user().username());
    boolean vouchedFor = today.grants().stream().anyMatch(grant -> grant.isDirect(change.now()));
    if (!today.user().revoked() && (found.certain() || !vouchedFor)) {
      change.record(AuditKind.LEAVER_RETURNED, today.user()).detail("was " + former.id());
      revocation.revokeUser(change, today);
    }
  }

  private Stream<Found> lookFor(UserEntity former) {
    return arrivals.named(former.name()).stream()
        .filter(arrival -> !arrival.user().id().equals(former.id()))
        .filter(arrival -> arrival.match(former) != Match.OTHER_ENTRY)
        .map(
            arrival ->
                new Found(former.id(), arrival.user(), arrival.match(former) == Match.SAME_ENTRY));
  }
}
