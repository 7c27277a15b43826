package org.roleseal.persistence;

import org.roleseal.api.Side;

/** Is asked before an entity manager takes a connection, on a thread to which it is bound. */
public interface ConnectionGate {
  ScopedValue<ConnectionGate> CURRENT = ScopedValue.newInstance();

  /** Waits until a connection to this side's database may be taken, or throws. */
  void enter(Side side);

  /** Call this once for each {@link #enter} that returned. Any thread may do so. */
  void leave();

  /** A transaction keeps its connection between statements. */
  boolean inTransaction();
}
