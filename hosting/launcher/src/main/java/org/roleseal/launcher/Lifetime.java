package org.roleseal.launcher;

/** How long a started server lives, unless it is stopped. */
public enum Lifetime {
  /** Until the launching program exits. */
  ATTACHED,
  /** Beyond the launching program and its terminal. */
  DETACHED
}
