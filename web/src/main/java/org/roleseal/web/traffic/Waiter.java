package org.roleseal.web.traffic;

import java.time.Duration;

/** A request that may be waiting for its caller's network. */
interface Waiter {
  /** How long it has waited in vain for its caller to send or take a byte. */
  Duration silence();

  /** Asks it to end, which it does within a moment if it is waiting. */
  void cutOff();
}
