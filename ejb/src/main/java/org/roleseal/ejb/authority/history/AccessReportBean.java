package org.roleseal.ejb.authority.history;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.api.history.AccessPeriod;
import org.roleseal.api.history.UnknownStretch;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.history.AccessPage;
import org.roleseal.api.wire.history.HistoryQuestion;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.history.Dated;
import org.roleseal.ejb.history.Interval;
import org.roleseal.persistence.authority.FactRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;

/**
 * Lists everyone who could have read a file or a space within a period. Administrators, auditors
 * and a space's managers get people's names. Anyone else gets the roles, and their own ways in.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AccessReportBean {
  private static final int MAX_PERIODS_IN_A_PAGE = 50_000;

  @Inject private Callers callers;
  @Inject private Inquiries inquiries;
  @Inject private FactRecords facts;
  @Inject private RoleRecords roles;

  /** The rows of one page, and the roles that they name. */
  private static final class Rows {
    final List<AccessPeriod> periods = new ArrayList<>();
    final Set<Named> roles = new LinkedHashSet<>();
    private final Interval period;

    Rows(Interval period) {
      this.period = period;
    }

    void add(@Nullable Named user, Stream<Dated<Way>> ways) {
      for (Dated<Way> dated :
          Dated.joined(ways.sorted(Comparator.comparing(one -> one.value().names().toString())))) {
        Way way = dated.value();
        Instant end = dated.when().until();
        periods.add(
            new AccessPeriod(
                user == null ? null : user.name(),
                user == null ? null : user.id(),
                dated.when().from(),
                end.equals(period.until()) ? null : end,
                way.versions(),
                way.names(),
                way.basis(),
                way.group(),
                way.copyOnly()));
        roles.addAll(way.chain());
      }
      if (periods.size() > MAX_PERIODS_IN_A_PAGE) {
        throw Refusal.tooLarge(
            "Access changed too often in that period to be listed: ask about a shorter one.");
      }
    }
  }

  /**
   * The first page begins with the partners' roles, and with the roles whose holders are not named.
   */
  public AccessPage report(HistoryQuestion question, @Nullable String after) {
    Caller caller = callers.current();
    Inquiry inquiry = inquiries.open(caller, question);
    List<Target> unlisted =
        inquiry.targets().stream().filter(target -> !target.listable()).toList();
    if (unlisted.stream().anyMatch(target -> target.terms().spaceId() != null)) {
      throw Refusal.notAllowed(
          "Only its managers, administrators and auditors see who had access to a space: ask one of"
              + " them.");
    }
    Rows rows = new Rows(inquiry.period());
    if (after == null) {
      rows.add(null, inquiry.targets().stream().flatMap(inquiry::waysOfPartners));
      rows.add(null, unlisted.stream().flatMap(inquiry::waysOfRoles));
      addUsers(rows, inquiry, List.of(caller.named()), unlisted);
    }
    Page<Named> holders = inquiries.holders(inquiry, after);
    addUsers(
        rows,
        inquiry,
        holders.items(),
        inquiry.targets().stream().filter(Target::listable).toList());
    return new AccessPage(
        rows.periods,
        holders.next(),
        inquiry.unknown().about(UnknownStretch.Question.ACCESS),
        notes(inquiry, rows));
  }

  private void addUsers(Rows rows, Inquiry inquiry, List<Named> users, List<Target> targets) {
    Facts theirs = inquiries.factsOf(users.stream().map(Named::id).toList(), inquiry.period());
    users.forEach(
        user ->
            rows.add(
                user,
                targets.stream().flatMap(target -> inquiry.waysOf(user.id(), theirs, target))));
  }

  private List<String> notes(Inquiry inquiry, Rows rows) {
    List<String> notes = new ArrayList<>();
    Set<AccessPeriod.Basis> bases =
        rows.periods.stream().map(AccessPeriod::basis).collect(Collectors.toSet());
    if (bases.contains(AccessPeriod.Basis.ROLE)) {
      notes.add("An administrator or an auditor can list who held these roles.");
    }
    if (bases.contains(AccessPeriod.Basis.PARTNER)) {
      notes.add("Only a partner can list who held its roles, or a senior of them.");
    }
    if (facts.hadRecoveryKey(inquiry.period().until())) {
      notes.add(
          "Whoever holds a recovery key is not covered: it opens every version that was sealed"
              + " while it was set, past expiry and recall.");
    }
    Map<String, String> today =
        roles.all().stream()
            .collect(Collectors.toMap(role -> role.id().toString(), RoleEntity::name));
    for (Named role : rows.roles) {
      String name = today.getOrDefault(role.id(), role.name());
      if (!name.equals(role.name())) {
        notes.add(
            "The role " + Names.quote(role.name()) + " is called " + Names.quote(name) + " today.");
      }
    }
    return notes;
  }
}
