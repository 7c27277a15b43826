package org.roleseal.ejb.access;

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
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.nonce.NonceRecords;
import org.roleseal.settings.Settings;

/**
 * Takes a request that another server or a device signed only just after it was made, and only
 * once.
 */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@PermitAll
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class FreshnessBean {
  @Inject private Settings settings;
  @Inject private NonceRecords nonces;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  public void check(Side receiver, String nonce, Instant sent) {
    if (Duration.between(sent, clock.instant()).abs().compareTo(Federation.CLOCK_TOLERANCE) > 0) {
      throw Refusal.notSignedIn(
          "The request's time is more than "
              + Federation.CLOCK_TOLERANCE.toSeconds()
              + " seconds from this server's: check both clocks.");
    } else if (!transactions.call(() -> nonces.remember(receiver, nonce, sent))) {
      throw Refusal.notSignedIn("This request was made before: sign a new one.");
    }
  }

  @Schedule(minute = "*/5", hour = "*", persistent = false)
  public void sweep() {
    // Twice the tolerance, since the nodes' own clocks may differ too.
    Instant old = clock.instant().minus(Federation.CLOCK_TOLERANCE.multipliedBy(2));
    Stream.of(Side.values())
        .filter(settings.zone()::runs)
        .forEach(side -> transactions.run(() -> nonces.forgetBefore(side, old)));
  }
}
