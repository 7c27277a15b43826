package org.roleseal.ejb.authority.agreement;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.logging.Logger;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.seam.GatewayLink;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.AgreementRecords;
import org.roleseal.persistence.authority.EndingEntity;

/** Ends agreements whose time has come, and keeps telling partners of an ending until they hear. */
@Singleton
@Startup
@DependsOn("InitBean")
@PermitAll
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class EndingsBean {
  private static final Logger LOG = Logger.getLogger(EndingsBean.class.getName());

  @Inject private AgreementRecords records;
  @Inject private Changes changes;
  @Inject private GatewayLink gateway;
  @Inject private InstantSource clock;

  /** Both sides refuse an expired agreement by themselves; this deletes its secrets too. */
  @Schedule(second = "*/20", minute = "*", hour = "*", persistent = false)
  public void catchUp() {
    if (records.notEnded().stream().anyMatch(one -> one.hasExpired(clock.instant()))) {
      changes.run(
          change ->
              records.notEnded().stream()
                  .filter(one -> one.hasExpired(clock.instant()))
                  .forEach(agreement -> expire(change, agreement)));
    }
    records.all().forEach(this::tell);
  }

  /** Tells this agreement's partner of every ending that it has not acknowledged, if it answers. */
  public void tell(AgreementEntity latest) {
    for (EndingEntity ending : records.untoldEndingsFor(latest.partner())) {
      if (!isHeard(latest, ending.message())) {
        return;
      }
      changes.run(_ -> records.forget(ending));
    }
  }

  /** A refusal is as good as an answer: the partner has no such agreement any more. */
  private boolean isHeard(AgreementEntity agreement, Bytes ending) {
    try {
      gateway.relay(agreement.introduction(), ending);
      return true;
    } catch (Refusal e) {
      LOG.fine(e::getMessage);
      return e.fault() == Fault.NOT_ALLOWED;
    }
  }

  private static void expire(Change change, AgreementEntity agreement) {
    agreement.end();
    change.record(AuditKind.AGREEMENT_ENDED, agreement).detail("expired");
    change.publishBoard();
  }
}
