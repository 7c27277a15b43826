package org.roleseal.inprocess.container;

import jakarta.annotation.Resource;
import jakarta.ejb.SessionContext;
import jakarta.ejb.TimerService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.lang.reflect.Proxy;
import java.util.Locale;
import java.util.Map;
import javax.sql.DataSource;
import org.jboss.weld.injection.spi.JpaInjectionServices;
import org.jboss.weld.injection.spi.ResourceInjectionServices;
import org.jboss.weld.injection.spi.ResourceReferenceFactory;
import org.jboss.weld.injection.spi.helpers.SimpleResourceReference;
import org.roleseal.api.Side;

/** Answers {@code @Resource} and {@code @PersistenceContext} for one node. */
record Resources(Map<Side, Database> databases)
    implements ResourceInjectionServices, JpaInjectionServices {
  @Override
  public ResourceReferenceFactory<Object> registerResourceInjectionPoint(InjectionPoint point) {
    Object resource = resource(point);
    return () -> new SimpleResourceReference<>(resource);
  }

  @Override
  public ResourceReferenceFactory<EntityManager> registerPersistenceContextInjectionPoint(
      InjectionPoint point) {
    String unit = point.getAnnotated().getAnnotation(PersistenceContext.class).unitName();
    return () -> new SimpleResourceReference<>(EntityManagers.of(unit, database(unit)));
  }

  @Override
  public ResourceReferenceFactory<Object> registerResourceInjectionPoint(
      String jndi, String mapped) {
    throw new UnsupportedOperationException(jndi);
  }

  @Override
  public ResourceReferenceFactory<EntityManagerFactory> registerPersistenceUnitInjectionPoint(
      InjectionPoint point) {
    throw new UnsupportedOperationException(point.toString());
  }

  @Override
  public void cleanup() {}

  private Object resource(InjectionPoint point) {
    Class<?> type = (Class<?>) point.getType();
    if (type == DataSource.class) {
      return database(point.getAnnotated().getAnnotation(Resource.class).lookup()).dataSource();
    } else if (type == TransactionSynchronizationRegistry.class) {
      return Jta.REGISTRY;
    } else if (type == SessionContext.class) {
      return Identity.SESSION_CONTEXT;
    } else if (type == TimerService.class || type == ManagedScheduledExecutorService.class) {
      return idle(type);
    }
    throw new UnsupportedOperationException("No resource is known for " + point);
  }

  private Database database(String name) {
    boolean authority = name.toLowerCase(Locale.ROOT).endsWith(Side.AUTHORITY.word());
    return databases.get(authority ? Side.AUTHORITY : Side.GATEWAY);
  }

  /** Takes any task, and never runs it. */
  private static Object idle(Class<?> type) {
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (_, method, _) ->
            method.getReturnType() == boolean.class
                ? (Object) false
                : idle(method.getReturnType()));
  }
}
