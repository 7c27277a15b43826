package org.roleseal.ejb.node;

import jakarta.inject.Inject;
import jakarta.interceptor.AroundTimeout;
import jakarta.interceptor.InvocationContext;
import org.jspecify.annotations.Nullable;

/** Stands before every timer, and lets it run only on the node that leads. */
public class OneNode {
  @Inject private Leadership leadership;

  @AroundTimeout
  @Nullable Object ifLeading(InvocationContext timer) throws Exception {
    return leadership.claim() ? timer.proceed() : null;
  }
}
