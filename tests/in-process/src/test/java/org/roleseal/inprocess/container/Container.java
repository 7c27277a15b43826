package org.roleseal.inprocess.container;

import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Startup;
import jakarta.ejb.Timeout;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import java.lang.reflect.Method;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jboss.weld.environment.se.Weld;
import org.jboss.weld.environment.se.WeldContainer;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Zone;
import org.roleseal.ejb.database.DatabaseDoorBean;
import org.roleseal.ejb.node.LeadershipBean;
import org.roleseal.ejb.operations.CompactionBean;
import org.roleseal.ejb.operations.LogRedactionBean;
import org.roleseal.settings.Settings;

/** One node's beans, running on Weld. */
public final class Container implements AutoCloseable {
  /** These look after a process, its database files or its fellow nodes, and a test has none. */
  private static final Set<Class<?>> NOT_STARTED =
      Set.of(
          DatabaseDoorBean.class,
          CompactionBean.class,
          LogRedactionBean.class,
          LeadershipBean.class);

  private static final List<Class<?>> STARTED =
      ProductClasses.with(Startup.class)
          .filter(bean -> !NOT_STARTED.contains(bean))
          .sorted(Comparator.comparingInt(Container::depth))
          .toList();

  private final WeldContainer weld;
  private final Zone zone;

  public Container(Settings settings, InstantSource clock, Map<Side, Database> databases) {
    zone = settings.zone();
    weld =
        new Weld(UUID.randomUUID().toString())
            .disableDiscovery()
            .skipShutdownHook()
            .property("org.jboss.weld.bootstrap.concurrentDeployment", false)
            .property("org.jboss.weld.bootstrap.preloaderThreadPoolSize", 0)
            .addBeanClasses(ProductClasses.ALL.toArray(Class<?>[]::new))
            .addBeanClasses(SessionBeanRules.class, TransactionalRules.class)
            .addExtension(
                new SessionBeans(Map.of(Settings.class, settings, InstantSource.class, clock)))
            .addServices(new Resources(databases))
            .initialize();
    STARTED.forEach(this::start);
  }

  public <T> T bean(Class<T> type) {
    return weld.select(type).get();
  }

  /** The beans that have a timer in this zone. */
  public List<Class<?>> timers() {
    return STARTED.stream()
        .filter(bean -> !timeouts(bean).isEmpty())
        .filter(
            bean -> Stream.of(Side.values()).allMatch(side -> zone.runs(side) || !isOn(side, bean)))
        .toList();
  }

  public void runTimer(Class<?> type) {
    if (!timers().contains(type)) {
      throw new IllegalArgumentException(type.getName() + " has no timer in this zone.");
    }
    for (Method timeout : timeouts(type)) {
      try {
        timeout.invoke(bean(type));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(timeout + " failed.", e);
      }
    }
  }

  @Override
  public void close() {
    weld.close();
  }

  @SuppressWarnings("unchecked")
  private void start(Class<?> type) {
    BeanManager beans = weld.getBeanManager();
    var bean = (Bean<Object>) beans.resolve(beans.getBeans(type));
    try {
      Jta.call(
          SessionBeanRules.transactionOf(type),
          () -> beans.getContext(bean.getScope()).get(bean, beans.createCreationalContext(bean)));
    } catch (Exception e) {
      close();
      throw new IllegalStateException(
          type.getSimpleName() + " did not start: " + e.getMessage(), e);
    }
  }

  private static boolean isOn(Side side, Class<?> bean) {
    return bean.getName().startsWith("org.roleseal.ejb." + side.word() + ".");
  }

  private static List<Method> timeouts(Class<?> bean) {
    return Stream.of(bean.getMethods())
        .filter(
            one ->
                one.isAnnotationPresent(Schedule.class) || one.isAnnotationPresent(Timeout.class))
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  /** How long the chain of beans is that must start before this one. */
  private static int depth(Class<?> bean) {
    DependsOn earlier = bean.getAnnotation(DependsOn.class);
    return ProductClasses.with(Startup.class)
        .filter(
            other -> earlier != null && List.of(earlier.value()).contains(other.getSimpleName()))
        .mapToInt(other -> depth(other) + 1)
        .max()
        .orElse(0);
  }
}
