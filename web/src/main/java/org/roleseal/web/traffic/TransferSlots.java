package org.roleseal.web.traffic;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/**
 * Bounds transfers in all and for each caller. The fewer slots are free, the fewer one caller gets:
 * a quarter of them at most, and the last quarter goes only to callers who have none.
 */
final class TransferSlots {
  private final int total;
  private final Duration stallWhenFull;
  private final Map<Waiter, String> callers = new HashMap<>();

  TransferSlots(int total, Duration stallWhenFull) {
    this.total = total;
    this.stallWhenFull = stallWhenFull;
  }

  synchronized boolean take(String caller, Waiter transfer) {
    int held = Collections.frequency(callers.values(), caller);
    int free = total - callers.size();
    boolean granted = held == 0 ? free > 0 || endStalled() : 2 * held < free - total / 4;
    if (granted) {
      callers.put(transfer, caller);
    }
    return granted;
  }

  synchronized void release(Waiter transfer) {
    callers.remove(transfer);
  }

  synchronized int taken() {
    return callers.size();
  }

  private boolean endStalled() {
    Waiter quietest = Collections.max(callers.keySet(), Comparator.comparing(Waiter::silence));
    if (quietest.silence().compareTo(stallWhenFull) < 0) {
      return false;
    }
    callers.remove(quietest);
    quietest.cutOff();
    return true;
  }
}
