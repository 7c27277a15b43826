package org.roleseal.ejb.authority.erasure;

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

/** Rewrites the authority's database after an erasure, if that could not be done at once. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
public class AuthorityScrubBean {
  @Inject private Attesting attesting;

  @Schedule(second = "*/30", minute = "*", hour = "*", persistent = false)
  public void scrub() {
    attesting.scrub(/* quickly= */ false);
  }
}
