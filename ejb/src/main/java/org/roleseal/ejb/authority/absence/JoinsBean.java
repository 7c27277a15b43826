package org.roleseal.ejb.authority.absence;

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
import org.roleseal.api.people.Return;
import org.roleseal.api.wire.people.JoinRequest;
import org.roleseal.api.wire.people.JoinRequest.ConfirmedReturn;
import org.roleseal.api.wire.people.JoinStatements;
import org.roleseal.api.wire.people.JoinStatements.FilesToFollow;
import org.roleseal.crypto.stanza.HandOver;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.Previews;
import org.roleseal.ejb.authority.directory.DirectoryGroup;
import org.roleseal.ejb.authority.directory.DirectoryGroups;
import org.roleseal.ejb.authority.groups.Synchroniser;
import org.roleseal.persistence.authority.UserRecords;

/** Joins the returns that an administrator has confirmed: all of them as previewed, or none. */
@Stateless
@RolesAllowed(Caller.ADMINISTRATOR)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class JoinsBean {
  private static final String ID = "[^\\p{Cntrl}]{1,255}";

  @Inject private Arrivals arrivals;
  @Inject private DirectoryGroups directory;
  @Inject private UserRecords records;
  @Inject private UserJoins userJoins;
  @Inject private GroupJoins groupJoins;
  @Inject private Synchroniser synchroniser;
  @Inject private Keyring keyring;
  @Inject private Changes changes;

  public JoinStatements join(JoinRequest request) {
    checkForm(request.returns());
    Map<ConfirmedReturn, Arrival> people = new LinkedHashMap<>();
    Map<ConfirmedReturn, DirectoryGroup> groups = new LinkedHashMap<>();
    for (ConfirmedReturn one : request.returns()) {
      if (one.subject() == Return.ReturnKind.USER) {
        people.put(one, arrivals.withId(one.id()).orElseThrow(Previews::outdated));
      } else {
        groups.put(one, directory.withId(one.id()).orElseThrow(Previews::outdated));
      }
    }
    JoinStatements statements = changes.call(change -> join(change, people, groups));
    if (!groups.isEmpty()) {
      giveGroupsRoles();
    }
    return statements;
  }

  private JoinStatements join(
      Change change,
      Map<ConfirmedReturn, Arrival> people,
      Map<ConfirmedReturn, DirectoryGroup> groups) {
    people.forEach((one, at) -> check(one, userJoins.preview(one.formerId(), at, change.now())));
    groups.forEach((one, at) -> check(one, groupJoins.preview(one.formerId(), at)));
    people.forEach((one, at) -> userJoins.join(change, one.formerId(), at));
    groups.forEach((one, at) -> groupJoins.join(change, one.formerId(), at));
    List<FilesToFollow> statements = new ArrayList<>();
    for (ConfirmedReturn one : people.keySet()) {
      HandOver files = HandOver.issued(one.formerId(), one.id(), change.now());
      records
          .find(one.id())
          .filter(user -> !user.id().equals(one.formerId()))
          .filter(user -> !user.revoked() && !user.isSuspended())
          .map(user -> new FilesToFollow(user.name(), files.sign(keyring.secrets().signingKey())))
          .ifPresent(statements::add);
    }
    return new JoinStatements(statements);
  }

  private void giveGroupsRoles() {
    try {
      synchroniser.run();
    } catch (Refusal e) {
      throw Refusal.unreachable(
          "The groups are joined, and give their roles from the next synchronisation on. "
              + e.problem().detail());
    }
  }

  private static void check(ConfirmedReturn seen, Optional<Return> today) {
    Previews.check(seen.digest(), today.orElseThrow(Previews::outdated).digest());
  }

  private static void checkForm(List<ConfirmedReturn> returns) {
    if (returns.isEmpty() || returns.size() > JoinRequest.MOST) {
      throw Refusal.invalid("Give from 1 to %d returns at a time.".formatted(JoinRequest.MOST));
    } else if (!returns.stream().allMatch(r -> r.id().matches(ID) && r.formerId().matches(ID))) {
      throw Refusal.invalid("A return has an id that nobody can have: send it as it was listed.");
    } else if (returns.stream().map(ConfirmedReturn::formerId).distinct().count()
        < returns.size()) {
      throw Refusal.invalid("Two returns are of the same user or group: give one of them.");
    }
  }
}
