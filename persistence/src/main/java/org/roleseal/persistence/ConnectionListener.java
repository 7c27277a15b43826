package org.roleseal.persistence;

import java.util.concurrent.atomic.AtomicReference;
import org.hibernate.SessionEventListener;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;

/** Tells the {@link ConnectionGate} for how long one entity manager holds a connection. */
public abstract sealed class ConnectionListener implements SessionEventListener {
  /** Named in persistence.xml. */
  public static final class Authority extends ConnectionListener {
    public Authority() {
      super(Side.AUTHORITY);
    }
  }

  /** Named in persistence.xml. */
  public static final class Gateway extends ConnectionListener {
    public Gateway() {
      super(Side.GATEWAY);
    }
  }

  private final Side side;

  /** A transaction that times out is completed by another thread. */
  private final AtomicReference<@Nullable ConnectionGate> entered = new AtomicReference<>();

  private ConnectionListener(Side side) {
    this.side = side;
  }

  @Override
  public void jdbcConnectionAcquisitionStart() {
    if (entered.get() == null && ConnectionGate.CURRENT.isBound()) {
      ConnectionGate gate = ConnectionGate.CURRENT.get();
      gate.enter(side);
      entered.set(gate);
    }
  }

  @Override
  public void jdbcConnectionReleaseEnd() {
    ConnectionGate gate = entered.get();
    if (gate != null && !gate.inTransaction()) {
      end();
    }
  }

  @Override
  public void transactionCompletion(boolean successful) {
    end();
  }

  @Override
  public void end() {
    ConnectionGate gate = entered.getAndSet(null);
    if (gate != null) {
      gate.leave();
    }
  }
}
