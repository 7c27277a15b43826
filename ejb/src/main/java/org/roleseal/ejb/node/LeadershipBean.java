package org.roleseal.ejb.node;

import jakarta.annotation.PreDestroy;
import jakarta.annotation.security.PermitAll;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;

/** Keeps a node in the lead between its other timers, or lets it take over from one that died. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class LeadershipBean {
  @Inject private Leadership leadership;

  /** Like every timer it passes through {@link OneNode}, which is all that it is for. */
  @Schedule(second = "*/2", minute = "*", hour = "*", persistent = false)
  public void renew() {}

  @PreDestroy
  void resign() {
    leadership.resign();
  }
}
