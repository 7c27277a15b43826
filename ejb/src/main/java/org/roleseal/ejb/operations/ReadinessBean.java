package org.roleseal.ejb.operations;

import jakarta.annotation.security.PermitAll;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Readiness;
import org.roleseal.ejb.database.Disk;
import org.roleseal.persistence.store.Store;
import org.roleseal.settings.Settings;

/**
 * Asks this node's databases and store. The other zone is left out: each reaches the other through
 * a load balancer, which would then never let the first call pass.
 */
@Singleton
@PermitAll
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ReadinessBean {
  private static final Logger LOG = Logger.getLogger(ReadinessBean.class.getName());

  /** Anyone may ask, and must not be able to keep the store busy by asking. */
  private static final Duration ANSWER_LIFE = Duration.ofSeconds(1);

  @FunctionalInterface
  private interface Probe {
    void run() throws IOException, SQLException;
  }

  @Inject private Settings settings;
  @Inject private Disk disk;
  @Inject private Store store;
  @Inject private InstantSource clock;

  private Readiness latest = new Readiness(false, Map.of());
  private Instant asked = Instant.MIN;

  public Readiness readiness() {
    if (Duration.between(asked, clock.instant()).abs().compareTo(ANSWER_LIFE) > 0) {
      Map<String, String> checks = new TreeMap<>();
      Stream.of(Side.values())
          .filter(settings.zone()::runs)
          .forEach(side -> checks.put(side.word() + "-database", state(() -> disk.check(side))));
      if (settings.zone().runs(Side.GATEWAY)) {
        checks.put("store", state(store::check));
      }
      latest = new Readiness(!checks.containsValue("down"), checks);
      asked = clock.instant();
    }
    return latest;
  }

  private static String state(Probe probe) {
    try {
      probe.run();
      return "up";
    } catch (IOException | SQLException e) {
      LOG.warning(() -> "This server is not ready: " + e);
      return "down";
    }
  }
}
