package org.roleseal.ejb.authority.requests;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.AccessRequest;
import org.roleseal.api.access.RequestState;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.access.Remark;
import org.roleseal.api.wire.access.RequestApproval;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.FormerIds;
import org.roleseal.ejb.authority.membership.Deciders;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.ejb.authority.membership.Reasons;
import org.roleseal.ejb.authority.notices.MailQueue;
import org.roleseal.ejb.authority.notices.Matters;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RequestEntity;
import org.roleseal.persistence.authority.RequestRecords;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Approves, denies and withdraws requests. Each looks at the request and at the caller's rights
 * under the organisation's lock, so only the first of two decisions counts.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class RequestDecisionsBean {
  @Inject private Callers callers;
  @Inject private Deciders deciders;
  @Inject private FormerIds formerIds;
  @Inject private UserRecords users;
  @Inject private RequestRecords records;
  @Inject private Requests requests;
  @Inject private Grants grants;
  @Inject private MailQueue mail;
  @Inject private Matters matters;
  @Inject private Changes changes;

  /** Grants what was asked for. It takes nothing away, and shortens nothing. */
  public AccessRequest approve(String id, RequestApproval approval) {
    Caller caller = callers.current();
    String note = Reasons.optional(approval.note());
    return changes.call(
        change -> {
          RequestRecords.Row row = toDecide(change, caller, id);
          if (row.user().isSuspended()) {
            throw Refusal.conflict(
                Names.quote(row.user().name())
                    + " is disabled in the directory or absent from it: approve this once they are"
                    + " back, or deny it.");
          }
          Requests.checkEnd(approval.until(), change.now());
          Optional.ofNullable(approval.until()).ifPresent(row.request()::endAt);
          AccessRequest approved = decide(change, caller, row, RequestState.APPROVED, note);
          Instant until = approved.until();
          Holdings holdings = users.holdings(row.user().id()).orElseThrow();
          if (requests
              .grantsGiving(holdings, row.role())
              .noneMatch(grant -> grant.isDirectThrough(until))) {
            grants.grantOnRequest(change, holdings, row.role(), until);
          }
          return approved;
        });
  }

  public AccessRequest deny(String id, Remark remark) {
    Caller caller = callers.current();
    String note = Reasons.optional(remark.note());
    return changes.call(
        change -> decide(change, caller, toDecide(change, caller, id), RequestState.DENIED, note));
  }

  public AccessRequest withdraw(String id) {
    Caller caller = callers.current();
    return changes.call(
        change -> {
          RequestRecords.Row row = find(id);
          if (!row.user().id().equals(caller.id())) {
            throw Refusal.notAllowed("Only its asker can withdraw a request: a manager denies it.");
          }
          checkOpen(row, change.now());
          row.request().close(RequestState.WITHDRAWN, caller.name(), null, change.now());
          change.record(AuditKind.REQUEST_WITHDRAWN, row.user(), row.role());
          return Requests.describe(row, caller, false, change.now());
        });
  }

  private AccessRequest decide(
      Change change,
      Caller caller,
      RequestRecords.Row row,
      RequestState outcome,
      @Nullable String note) {
    row.request().close(outcome, caller.name(), note, change.now());
    AuditKind kind =
        outcome == RequestState.APPROVED ? AuditKind.REQUEST_APPROVED : AuditKind.REQUEST_DENIED;
    Event decided = change.record(kind, row.user(), row.role());
    Optional.ofNullable(note).ifPresent(decided::detail);
    mail.add(change, matters.answer(row));
    return Requests.describe(row, caller, true, change.now());
  }

  private RequestRecords.Row toDecide(Change change, Caller caller, String id) {
    RequestRecords.Row row = find(id);
    if (formerIds.areOnePerson(row.user().id(), caller.id())) {
      throw Refusal.notAllowed(
          "Nobody decides their own request: ask a manager or another administrator, or withdraw"
              + " it.");
    } else if (!deciders.decidedBy(caller).test(row.role().id())) {
      throw Refusal.notAllowed(
          "You do not manage what this request is for: leave it to its managers, or an"
              + " administrator.");
    }
    checkOpen(row, change.now());
    return row;
  }

  private RequestRecords.Row find(String id) {
    return records
        .find(Ids.parse(id, "a request"))
        .orElseThrow(() -> Refusal.notFound("There is no such request: list the requests."));
  }

  private static void checkOpen(RequestRecords.Row row, Instant now) {
    RequestEntity request = row.request();
    String by = request.closedBy();
    if (by != null) {
      throw Refusal.conflict(
          "This request was %s already, by %s: list the requests."
              .formatted(request.state().name().toLowerCase(Locale.ROOT), Names.quote(by)));
    } else if (!Requests.isOpen(row, now)) {
      String why =
          request.isPending() ? Requests.whyLapsed(row, now).orElseThrow() : request.note();
      throw Refusal.conflict("This request has lapsed, as " + why + ": it takes a new one.");
    }
  }
}
