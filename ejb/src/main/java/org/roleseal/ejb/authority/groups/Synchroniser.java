package org.roleseal.ejb.authority.groups;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.groups.Synchronised;
import org.roleseal.api.people.Absences;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.absence.AbsenceCounts;
import org.roleseal.ejb.authority.absence.Absentees;
import org.roleseal.ejb.authority.absence.RevokedLeavers;
import org.roleseal.ejb.authority.directory.Directory;
import org.roleseal.ejb.authority.directory.DirectoryGroups;
import org.roleseal.ejb.authority.membership.URevokeBean;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.GroupRecords.KnownUser;
import org.roleseal.persistence.authority.GroupRecords.Seat;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserEntity.Presence;
import org.roleseal.persistence.authority.UserRecords;

/** Reads the directory outside the authority's lock, then applies what differs in one change. */
@ApplicationScoped
public class Synchroniser {
  private final ReentrantLock oneAtATime = new ReentrantLock(true);

  @Inject private Directory directory;
  @Inject private DirectoryGroups groups;
  @Inject private GroupRecords records;
  @Inject private UserRecords users;
  @Inject private Users people;
  @Inject private Absentees absentees;
  @Inject private RevokedLeavers leavers;
  @Inject private AbsenceCounts absences;
  @Inject private GroupGrants grants;
  @Inject private URevokeBean revocation;
  @Inject private Changes changes;
  @Inject private InstantSource clock;

  public Synchronised run() {
    oneAtATime.lock();
    try {
      Instant began = clock.instant();
      Findings findings =
          new Survey(directory, groups)
              .compare(
                  records.mappings().stream()
                      .map(MappingEntity::groupId)
                      .collect(Collectors.toSet()),
                  Set.copyOf(records.seats()),
                  records.users());
      return record(began, findings);
    } finally {
      oneAtATime.unlock();
    }
  }

  private Synchronised record(Instant began, Findings findings) {
    Absentees.Review review = absentees.review(findings.users(), began);
    List<RevokedLeavers.Found> back = leavers.lookFor(review.users());
    List<String> owed = records.usersOwedRoles();
    Absences before = absences.read();
    Synchronised done =
        changes.call(
            change -> {
              if (!change.organisation().acceptReading(began, change.now())) {
                return new Synchronised(0, 0, 0);
              }
              followUsers(change, review);
              back.forEach(found -> leavers.revokeAgain(change, found));
              GroupGrants.Tally tally = followSeats(change, findings, owed);
              return new Synchronised(tally.granted(), tally.withdrawn(), review.users().size());
            });
    absences.logRise(before);
    return done;
  }

  private void followUsers(Change change, Absentees.Review review) {
    Map<String, Holdings> holdings = new HashMap<>();
    users
        .holdings(review.users().stream().map(KnownUser::id).toList())
        .forEach(held -> holdings.put(held.user().id(), held));
    for (KnownUser user : review.users()) {
      follow(
          change,
          holdings.computeIfAbsent(user.id(), id -> users.add(new UserEntity(id, user.name()))),
          user);
    }
    review.entries().forEach((id, entry) -> users.find(id).ifPresent(one -> one.comeFrom(entry)));
  }

  private GroupGrants.Tally followSeats(Change change, Findings findings, List<String> owed) {
    Set<String> stillMapped = followGroups(findings);
    Set<String> concerned = new HashSet<>(owed);
    findings.joined().forEach(seat -> concerned.add(seat.userId()));
    findings.left().forEach(seat -> concerned.add(seat.userId()));
    Set<Seat> joined = new HashSet<>(findings.joined());
    joined.removeIf(seat -> !stillMapped.contains(seat.groupId()));
    records.reseat(joined, findings.left());
    return grants.reconcile(change, users.holdings(concerned));
  }

  /** Returns the ids of the groups that are mapped now. */
  private Set<String> followGroups(Findings findings) {
    Set<String> mapped = new HashSet<>();
    for (MappingEntity mapping : records.mappings()) {
      mapped.add(mapping.groupId());
      if (findings.groups().containsKey(mapping.groupId())) {
        findings
            .groups()
            .get(mapping.groupId())
            .ifPresentOrElse(group -> mapping.seeAt(group.path()), mapping::miss);
      }
    }
    return mapped;
  }

  private void follow(Change change, Holdings holdings, KnownUser today) {
    UserEntity user = holdings.user();
    if (!user.name().equals(today.name())) {
      String before = user.name();
      user.rename(today.name());
      change.record(AuditKind.USER_RENAMED, user).detail("was " + Names.quote(before));
    }
    if (today.presence() != Presence.DELETED) {
      people.see(change, user, today.presence());
    } else if (user.presence() == Presence.ABSENT) {
      people.see(change, user, Presence.DELETED);
      List.copyOf(holdings.grants())
          .forEach(grant -> revocation.revokeGrant(change, holdings, grant.role()));
    }
    change.publish(holdings);
  }
}
