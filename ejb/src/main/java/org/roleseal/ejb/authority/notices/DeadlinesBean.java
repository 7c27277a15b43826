package org.roleseal.ejb.authority.notices;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.logging.Logger;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.requests.Requests;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.authority.EmergencyRecords;
import org.roleseal.persistence.authority.NoticeRecords;
import org.roleseal.persistence.authority.RequestRecords;
import org.roleseal.persistence.authority.Sight;
import org.roleseal.persistence.authority.UserRecords;

/**
 * Warns of grants that are about to end, lets requests lapse, and forgets what was closed long ago.
 */
@Singleton
@Startup
@DependsOn("InitBean")
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class DeadlinesBean {
  private static final Logger LOG = Logger.getLogger(DeadlinesBean.class.getName());
  private static final Duration WARNING = Duration.ofDays(7);

  /** After this, only the audit trail has a closed request or a reviewed emergency. */
  private static final Duration KEPT = Duration.ofDays(90);

  /** Few enough that no other change waits for long. */
  private static final int AT_A_TIME = 200;

  @Inject private NoticeRecords records;
  @Inject private RequestRecords requestRecords;
  @Inject private EmergencyRecords emergencies;
  @Inject private Requests requests;
  @Inject private Matters matters;
  @Inject private MailQueue mail;
  @Inject private Changes changes;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  @Schedule(second = "*/10", minute = "*", hour = "*", persistent = false)
  public void meet() {
    try {
      if (!ending().isEmpty() || !lapsed().isEmpty()) {
        changes.run(
            change -> {
              ending().forEach(row -> warn(change, row));
              lapsed().forEach(row -> requests.lapseIfDue(change, row));
            });
      }
    } catch (Refusal e) {
      LOG.warning(
          "Notices of ending grants or lapsed requests may be late; the next timer tries again.");
    }
  }

  @Schedule(minute = "17", hour = "*", persistent = false)
  public void forget() {
    Instant longAgo = clock.instant().minus(KEPT);
    transactions.run(
        () -> {
          requestRecords.forgetClosedBefore(longAgo);
          emergencies.forgetReviewedBefore(longAgo);
        });
  }

  private List<UserRecords.NamedGrant> ending() {
    Instant now = clock.instant();
    return records.unwarnedGrants(now, now.plus(WARNING), AT_A_TIME);
  }

  private List<RequestRecords.Row> lapsed() {
    return requestRecords.pending(Sight.EVERYTHING).stream()
        .filter(row -> !Requests.isOpen(row, clock.instant()))
        .limit(AT_A_TIME)
        .toList();
  }

  private void warn(Change change, UserRecords.NamedGrant row) {
    row.grant().warn(change.now());
    mail.add(change, matters.ending(row));
  }
}
