package org.roleseal.ejb.operations;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.security.DenyAll;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import java.util.logging.Handler;
import java.util.logging.Logger;

/**
 * Puts {@link LogRedaction} on the server's log, as the container and Hibernate log a failure
 * before our code sees it. A database that stops the start is still reported in its own words.
 */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@DenyAll
@TransactionManagement(TransactionManagementType.BEAN)
public class LogRedactionBean {
  @PostConstruct
  void install() {
    for (Handler handler : Logger.getLogger("").getHandlers()) {
      handler.setFilter(new LogRedaction(handler.getFilter()));
    }
  }

  @PreDestroy
  void remove() {
    for (Handler handler : Logger.getLogger("").getHandlers()) {
      if (handler.getFilter() instanceof LogRedaction ours) {
        handler.setFilter(ours.earlier());
      }
    }
  }
}
