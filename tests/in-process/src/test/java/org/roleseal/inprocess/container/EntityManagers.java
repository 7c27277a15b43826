package org.roleseal.inprocess.container;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Persistence;
import jakarta.persistence.TransactionRequiredException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.engine.jdbc.connections.spi.AbstractDataSourceBasedMultiTenantConnectionProviderImpl;
import org.hibernate.engine.transaction.jta.platform.internal.JBossStandAloneJtaPlatform;

/**
 * Gives beans the entity manager of the running transaction. Hibernate starts once for each unit,
 * and takes each database for a tenant, so a further node costs it nothing.
 */
final class EntityManagers {
  private static final Set<String> WRITES = Set.of("persist", "merge", "remove", "refresh");
  private static final Map<String, SessionFactory> UNITS = new ConcurrentHashMap<>();

  private static final class Tenants
      extends AbstractDataSourceBasedMultiTenantConnectionProviderImpl<String> {
    private final Database empty = new Database();

    @Override
    protected DataSource selectAnyDataSource() {
      return empty.dataSource();
    }

    @Override
    protected DataSource selectDataSource(String tenant) {
      return Database.named(tenant).dataSource();
    }
  }

  private EntityManagers() {}

  static EntityManager of(String unit, Database database) {
    SessionFactory factory = UNITS.computeIfAbsent(unit, EntityManagers::start);
    return (EntityManager)
        Proxy.newProxyInstance(
            EntityManager.class.getClassLoader(),
            new Class<?>[] {EntityManager.class},
            (_, method, arguments) -> {
              try {
                return method.invoke(current(factory, database, method), arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }

  /** Outside a transaction each call has its own, which holds no connection between statements. */
  private static EntityManager current(SessionFactory factory, Database database, Method called) {
    var builder = factory.withOptions().tenantIdentifier((Object) database.name());
    if (!Jta.isRunning()) {
      if (WRITES.contains(called.getName())) {
        throw new TransactionRequiredException(called.getName() + " needs a transaction.");
      }
      return builder.openSession();
    }
    if (Jta.REGISTRY.getResource(database) == null) {
      Jta.REGISTRY.putResource(database, builder.autoClose(true).openSession());
    }
    return (EntityManager) Jta.REGISTRY.getResource(database);
  }

  private static SessionFactory start(String unit) {
    return Persistence.createEntityManagerFactory(
            unit,
            Map.of(
                AvailableSettings.MULTI_TENANT_CONNECTION_PROVIDER, new Tenants(),
                AvailableSettings.JTA_PLATFORM, new JBossStandAloneJtaPlatform()))
        .unwrap(SessionFactory.class);
  }
}
