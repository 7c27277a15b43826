package org.roleseal.ear.audit;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Alternative;
import org.roleseal.ejb.node.Leadership;

/** Keeps a server's timers from running, so that it records only what a test makes it record. */
@ApplicationScoped
@Alternative
@Priority(1)
public class NeverLeading extends Leadership {
  @Override
  public boolean claim() {
    return false;
  }
}
