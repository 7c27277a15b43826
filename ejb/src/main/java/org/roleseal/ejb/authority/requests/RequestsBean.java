package org.roleseal.ejb.authority.requests;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.AccessRequest;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.access.NewRequest;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.audit.Recorder;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.authority.membership.Deciders;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.ejb.authority.membership.Reasons;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.ejb.authority.notices.MailQueue;
import org.roleseal.ejb.authority.notices.Matters;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RequestEntity;
import org.roleseal.persistence.authority.RequestRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.Sight;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpaceRecords;

/** Lets anyone ask for a role or a space, and lists the requests that they may see. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RequestsBean {
  private static final int MAX_PENDING = 20;
  private static final int MAX_IN_A_DAY = 50;

  @Inject private Callers callers;
  @Inject private Deciders deciders;
  @Inject private Users users;
  @Inject private RoleNames roleNames;
  @Inject private RoleRecords roles;
  @Inject private SpaceRecords spaces;
  @Inject private RequestRecords records;
  @Inject private Requests requests;
  @Inject private MailQueue mail;
  @Inject private Matters matters;
  @Inject private Recorder recorder;
  @Inject private AuthorityChain chain;
  @Inject private Changes changes;
  @Inject private InstantSource clock;

  /**
   * The caller's own requests, and the pending ones of others that they may see, newest first.
   *
   * @param all whether to add others' closed ones
   */
  public Page<AccessRequest> list(boolean all, @Nullable String after) {
    Caller caller = callers.current();
    Sight sight = deciders.sightOf(caller);
    Predicate<RoleId> decides = deciders.decidedBy(caller);
    // In this order, one that is closed between the two queries is not listed twice.
    List<RequestRecords.Row> rows =
        new ArrayList<>(records.closed(all ? sight : new Sight(caller.id(), Set.of())));
    rows.addAll(records.pending(sight));
    return Paging.pageOfAll(
        rows,
        after,
        row -> Paging.newestFirst(row.request().asked(), row.request().id()),
        row -> Requests.describe(row, caller, decides.test(row.role().id()), clock.instant()));
  }

  public AccessRequest ask(NewRequest asked) {
    Caller caller = callers.current();
    String reason = Reasons.required(asked.reason());
    if ((asked.role() == null) == (asked.space() == null)) {
      throw Refusal.invalid("A request is for either a role or a space: name one.");
    } else if (asked.role() != null && edits(asked)) {
      throw Refusal.invalid("Only a space can be edited: leave that out to ask for a role.");
    }
    try {
      return changes.call(change -> enter(change, caller, asked, reason));
    } catch (Refusal e) {
      if (e.fault() == Fault.NOT_FOUND) {
        // So that guessing the names of spaces shows. What was typed may be a file's name.
        recorder.append(
            chain, List.of(new Event(AuditKind.REQUESTED).refused("There is no such space.")));
      }
      throw e;
    }
  }

  private AccessRequest enter(Change change, Caller caller, NewRequest asked, String reason) {
    Holdings holdings = users.own(change, caller);
    List<RequestRecords.Row> earlier = records.of(caller.id());
    // These come first, so that an outsider learns of a space only by a request that its managers
    // see.
    Requests.checkEnd(asked.until(), change.now());
    checkRoom(earlier, change.now());
    RoleEntity role = target(asked);
    checkIsNew(holdings, role, asked.until(), earlier, change.now());
    var request =
        new RequestEntity(caller.id(), role, edits(asked), reason, asked.until(), change.now());
    records.add(request);
    change
        .record(AuditKind.REQUESTED, holdings.user(), role)
        .detail(asked.until() == null ? "with no end" : "until " + asked.until())
        .detail(reason);
    var row = new RequestRecords.Row(request, holdings.user(), role);
    mail.add(change, matters.request(row));
    return Requests.describe(row, caller, false, change.now());
  }

  private RoleEntity target(NewRequest asked) {
    if (asked.role() != null) {
      RoleEntity role = roleNames.find(asked.role());
      Grants.checkGrantable(role);
      return role;
    }
    String name = Names.check(requireNonNull(asked.space()), "A space");
    SpaceEntity space =
        spaces
            .named(name)
            .orElseThrow(
                () ->
                    Refusal.notFound(
                        "There is no space "
                            + Names.quote(name)
                            + ": ask someone who is in it for its exact name."));
    return roles.get(edits(asked) ? space.editors() : space.readers());
  }

  private static void checkRoom(List<RequestRecords.Row> earlier, Instant now) {
    Instant yesterday = now.minus(Duration.ofDays(1));
    if (earlier.stream().filter(row -> Requests.isOpen(row, now)).count() >= MAX_PENDING) {
      throw Refusal.tooLarge(
          "You have "
              + MAX_PENDING
              + " requests pending, which is the most: withdraw one, or wait for a decision.");
    } else if (earlier.stream().filter(row -> row.request().asked().isAfter(yesterday)).count()
        >= MAX_IN_A_DAY) {
      throw Refusal.tooLarge(
          "You have made "
              + MAX_IN_A_DAY
              + " requests within a day, which is the most: ask again tomorrow.");
    }
  }

  private void checkIsNew(
      Holdings holdings,
      RoleEntity role,
      @Nullable Instant until,
      List<RequestRecords.Row> earlier,
      Instant now) {
    if (requests
        .grantsGiving(holdings, role)
        .anyMatch(grant -> grant.isFromGroup() || grant.isDirectThrough(until))) {
      throw Refusal.conflict(
          "You have that access already, for at least as long: there is no need to ask.");
    } else if (earlier.stream()
        .anyMatch(row -> row.role().id().equals(role.id()) && Requests.isOpen(row, now))) {
      throw Refusal.conflict(
          "You have asked for that already: wait for the decision, or withdraw that request"
              + " first.");
    }
  }

  private static boolean edits(NewRequest asked) {
    return Boolean.TRUE.equals(asked.edit());
  }
}
