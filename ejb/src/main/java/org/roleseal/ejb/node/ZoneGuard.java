package org.roleseal.ejb.node;

import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.AroundTimeout;
import jakarta.interceptor.InvocationContext;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Zone;
import org.roleseal.ejb.Refusal;

/**
 * Stands before every session bean. One of a side that this zone does not run never starts, has no
 * timer and takes no call. A bean's package says its side.
 */
public class ZoneGuard {
  @Inject Zone zone;

  @PostConstruct
  void start(InvocationContext bean) throws Exception {
    unlessElsewhere(bean);
  }

  @AroundTimeout
  @Nullable Object unlessElsewhere(InvocationContext bean) throws Exception {
    return sideElsewhere(bean).isPresent() ? null : bean.proceed();
  }

  @AroundInvoke
  Object call(InvocationContext bean) throws Exception {
    Optional<Side> side = sideElsewhere(bean);
    if (side.isPresent()) {
      throw Refusal.elsewhere(side.get());
    }
    return bean.proceed();
  }

  private Optional<Side> sideElsewhere(InvocationContext bean) {
    String name = bean.getTarget().getClass().getName();
    return Stream.of(Side.values())
        .filter(side -> !zone.runs(side))
        .filter(side -> name.startsWith(Refusal.class.getPackageName() + "." + side.word() + "."))
        .findAny();
  }
}
