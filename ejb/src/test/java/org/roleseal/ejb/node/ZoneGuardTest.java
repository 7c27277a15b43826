package org.roleseal.ejb.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.interceptor.InvocationContext;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.roleseal.api.wire.Zone;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.InitBean;
import org.roleseal.ejb.authority.hierarchy.RefreshBean;
import org.roleseal.ejb.gateway.InboxBean;
import org.roleseal.ejb.gateway.opening.OpenBean;

class ZoneGuardTest {
  private final AtomicInteger reached = new AtomicInteger();

  static Stream<Arguments> beans() {
    return Stream.of(
        Arguments.of(Zone.PUBLIC, new InitBean(), false),
        Arguments.of(Zone.PUBLIC, new RefreshBean(), false),
        Arguments.of(Zone.PUBLIC, new OpenBean(), true),
        Arguments.of(Zone.PRIVATE, new OpenBean(), false),
        Arguments.of(Zone.PRIVATE, new InboxBean(), false),
        Arguments.of(Zone.PRIVATE, new RefreshBean(), true),
        Arguments.of(Zone.PRIVATE, new Callers(), true),
        Arguments.of(Zone.ALL, new InitBean(), true),
        Arguments.of(Zone.ALL, new OpenBean(), true));
  }

  @ParameterizedTest
  @MethodSource("beans")
  @SuppressWarnings("UnnecessaryAssignment") // There is no container to inject the zone.
  void aBeanStartsTicksAndAnswersOnlyInItsZone(Zone zone, Object bean, boolean runs)
      throws Exception {
    ZoneGuard guard = new ZoneGuard();
    guard.zone = zone;
    InvocationContext context = contextOf(bean);

    guard.start(context);
    guard.unlessElsewhere(context);
    if (runs) {
      guard.call(context);
    } else {
      assertThatThrownBy(() -> guard.call(context)).isInstanceOf(Refusal.class);
    }

    assertThat(reached).hasValue(runs ? 3 : 0);
  }

  private InvocationContext contextOf(Object bean) {
    return (InvocationContext)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {InvocationContext.class},
            (_, method, _) ->
                method.getName().equals("getTarget") ? bean : reached.incrementAndGet());
  }
}
