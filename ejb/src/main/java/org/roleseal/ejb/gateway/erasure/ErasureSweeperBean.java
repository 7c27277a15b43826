package org.roleseal.ejb.gateway.erasure;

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
import org.roleseal.ejb.gateway.Gateway;

/** Finishes what an outage, a crash or a restore has left undone of erasures and holds. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@PermitAll
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ErasureSweeperBean {
  @Inject private Gateway gateway;
  @Inject private Aftermath aftermath;
  @Inject private ErasureNotices notices;

  @Schedule(second = "*/10", minute = "*", hour = "*", persistent = false)
  public void finish() {
    aftermath.copy();
    aftermath.finishDue();
  }

  @Schedule(second = "*/30", minute = "*", hour = "*", persistent = false)
  public void tellPartners() {
    notices.tell(id -> gateway.epoch().partner(id).isPresent());
  }

  /** Seldom, as a former partner's server may be gone for good. */
  @Schedule(hour = "*", persistent = false)
  public void tellFormerPartners() {
    notices.tell(id -> gateway.epoch().partner(id).isEmpty());
  }
}
