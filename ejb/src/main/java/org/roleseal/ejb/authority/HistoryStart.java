package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.ejb.authority.history.Historian;
import org.roleseal.persistence.audit.RecordSearch;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.Fact;
import org.roleseal.persistence.authority.FactRecords;
import org.roleseal.persistence.authority.HolderRecords;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.SpaceRecords;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Begins the history of access, in a database from before there was one, with all that holds today.
 */
@ApplicationScoped
public class HistoryStart {
  private static final int USERS_AT_A_TIME = 500;

  @Inject private ChangeWriter writer;
  @Inject private Historian historian;
  @Inject private FactRecords facts;
  @Inject private OrganisationRecords records;
  @Inject private HolderRecords holders;
  @Inject private UserRecords users;
  @Inject private SpaceRecords spaces;
  @Inject private AuthorityChain chain;

  void runIfDue() {
    if (!unfinished().isEmpty()) {
      writer.commit(this::begin);
    }
  }

  private Change begin(Change change) {
    // Another node may have had the lock first.
    List<Long> unfinished = unfinished();
    if (unfinished.isEmpty()) {
      return change;
    }
    if (!chain.find(new RecordSearch().ofKinds(Set.of(AuditKind.RECOVERY_KEY)), 1).isEmpty()) {
      facts.add(
          new Fact(Fact.BOARD, Fact.Kind.RECOVERY_KEY, Fact.NO_ROLE, ""),
          Instant.EPOCH,
          change.now());
    }
    historian.note(change, List.of(), Set.copyOf(spaces.ids()), true);
    List<UserEntity> some = holders.users(List.of("", ""), USERS_AT_A_TIME);
    while (!some.isEmpty()) {
      records.settle();
      historian.note(
          change, users.holdings(some.stream().map(UserEntity::id).toList()), Set.of(), false);
      some = holders.users(List.of(some.getLast().nameKey(), some.getLast().id()), USERS_AT_A_TIME);
    }
    facts.close(unfinished, change.now());
    records.settle();
    change.resume(records.get());
    return change;
  }

  private List<Long> unfinished() {
    return facts.unknown().stream()
        .filter(row -> row.closed() == null)
        .map(FactRecords.Row::id)
        .toList();
  }
}
