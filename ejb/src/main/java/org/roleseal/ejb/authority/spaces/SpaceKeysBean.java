package org.roleseal.ejb.authority.spaces;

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

/** Takes up spaces' keys after a new generation, and partners that could not be reached before. */
@Singleton
@Startup
@DependsOn("InitBean")
@PermitAll
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SpaceKeysBean {
  @Inject private Resealing resealing;

  @Schedule(second = "*/20", minute = "*", hour = "*", persistent = false)
  public void catchUp() {
    resealing.catchUp();
  }
}
