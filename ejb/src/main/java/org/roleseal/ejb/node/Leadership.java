package org.roleseal.ejb.node;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.roleseal.api.Side;
import org.roleseal.persistence.TimerLease;
import org.roleseal.settings.Settings;

/** Whether this is the one node of its zone that runs the timers. */
@ApplicationScoped
@Transactional(Transactional.TxType.NOT_SUPPORTED)
public class Leadership {
  private static final Logger LOG = Logger.getLogger(Leadership.class.getName());

  @Resource(lookup = "java:jboss/datasources/RolesealAuthority")
  private DataSource authority;

  @Resource(lookup = "java:jboss/datasources/RolesealGateway")
  private DataSource gateway;

  @Inject private Settings settings;

  private final AtomicBoolean leading = new AtomicBoolean();
  private TimerLease lease;

  @PostConstruct
  void choose() {
    lease = new TimerLease(settings.zone().runs(Side.AUTHORITY) ? authority : gateway);
  }

  /** Asks the database each time, so a node that was cut off learns that it was replaced. */
  public boolean claim() {
    try {
      return note(lease.hold(), "another has taken over");
    } catch (SQLException e) {
      return note(false, "its database cannot be reached (" + e.getMessage() + ")");
    }
  }

  /** Lets another node take over at once. */
  public void resign() {
    try {
      lease.release();
    } catch (SQLException e) {
      LOG.log(Level.FINE, "The timers' lease runs out by itself.", e);
    }
  }

  private boolean note(boolean leads, String whyNot) {
    if (leading.getAndSet(leads) != leads) {
      LOG.info(
          leads ? "This node runs the timers." : "This node stops its timers: " + whyNot + ".");
    }
    return leads;
  }
}
