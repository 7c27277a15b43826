package org.roleseal.ejb.database;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.annotation.security.DenyAll;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.roleseal.api.Side;
import org.roleseal.ejb.node.FirstStart;
import org.roleseal.persistence.Schema;
import org.roleseal.settings.Settings;

/**
 * Brings this zone's databases up to date. A bean that reads them at start-up depends on this one.
 */
@Singleton
@Startup
@DenyAll
@TransactionManagement(TransactionManagementType.BEAN)
public class MigrationsBean {
  private static final Logger LOG = Logger.getLogger(MigrationsBean.class.getName());

  // Injected at start-up, so that a wrong setting stops the deployment before any table changes.
  @Inject private Settings settings;

  @Inject private FirstStart firstStart;

  @Resource(lookup = "java:jboss/datasources/RolesealAuthority")
  private DataSource authority;

  @Resource(lookup = "java:jboss/datasources/RolesealGateway")
  private DataSource gateway;

  @PostConstruct
  void migrate() {
    refuseIfLost(Side.AUTHORITY, Schema.AUTHORITY, authority);
    refuseIfLost(Side.GATEWAY, Schema.GATEWAY, gateway);
    if (settings.zone().runs(Side.AUTHORITY)) {
      Schema.AUTHORITY.migrate(authority);
    }
    if (settings.zone().runs(Side.GATEWAY)) {
      Schema.GATEWAY.migrate(gateway);
    }
    LOG.info(() -> "The databases of " + settings.organisation() + " are up to date.");
  }

  private void refuseIfLost(Side side, Schema schema, DataSource database) {
    if (settings.zone().runs(side) && firstStart.isPast() && schema.isAbsentFrom(database)) {
      throw new IllegalStateException(settings.lostDatabase(side));
    }
  }
}
