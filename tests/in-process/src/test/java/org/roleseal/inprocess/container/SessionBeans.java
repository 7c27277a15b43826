package org.roleseal.inprocess.container;

import jakarta.ejb.Singleton;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.AnnotatedType;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.enterprise.inject.spi.ProcessBeanAttributes;
import jakarta.interceptor.Interceptors;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.stream.Stream;
import org.roleseal.ejb.node.ZoneGuard;

/**
 * Makes CDI beans of the session beans, and puts a test's objects in the place of the product's.
 */
class SessionBeans implements Extension {
  /** Carries what a session bean gains. The guard is the one that {@code ejb-jar.xml} names. */
  @ApplicationScoped
  @SessionBeanRules.Applied
  @Interceptors(ZoneGuard.class)
  private static final class SessionBean {}

  @TransactionalRules.Applied
  private static final class TransactionalBean {}

  private final Map<Class<?>, Object> replacements;

  SessionBeans(Map<Class<?>, Object> replacements) {
    this.replacements = replacements;
  }

  void annotate(@Observes ProcessAnnotatedType<?> event) {
    AnnotatedType<?> type = event.getAnnotatedType();
    if (type.isAnnotationPresent(Stateless.class) || type.isAnnotationPresent(Singleton.class)) {
      Stream.of(SessionBean.class.getAnnotations()).forEach(event.configureAnnotatedType()::add);
    } else if (type.isAnnotationPresent(Transactional.class)
        || type.getMethods().stream()
            .anyMatch(one -> one.isAnnotationPresent(Transactional.class))) {
      Stream.of(TransactionalBean.class.getAnnotations())
          .forEach(event.configureAnnotatedType()::add);
    }
  }

  void dropReplaced(@Observes ProcessBeanAttributes<?> event) {
    if (replacements.keySet().stream().anyMatch(event.getBeanAttributes().getTypes()::contains)) {
      event.veto();
    }
  }

  void addReplacements(@Observes AfterBeanDiscovery event) {
    replacements.forEach(
        (type, object) -> event.addBean().types(type).id(type.getName()).createWith(_ -> object));
  }
}
