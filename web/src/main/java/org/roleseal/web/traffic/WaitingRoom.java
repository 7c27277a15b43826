package org.roleseal.web.traffic;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;

/**
 * Bounds waiting requests whose callers may be unknown. When it is full, the one that has been
 * silent longest makes room. It does not go by address, as behind a proxy all have the same.
 */
final class WaitingRoom {
  private final int capacity;
  private final Set<Waiter> waiting = new HashSet<>();
  private final Set<Waiter> ending = new HashSet<>();

  WaitingRoom(int capacity) {
    this.capacity = capacity;
  }

  /** The newcomer itself is cut off, and not let in, if too many others have yet to end. */
  synchronized boolean enter(Waiter newcomer) {
    if (waiting.size() >= capacity) {
      if (ending.size() >= capacity) {
        newcomer.cutOff();
        return false;
      }
      Waiter quietest = Collections.max(waiting, Comparator.comparing(Waiter::silence));
      waiting.remove(quietest);
      ending.add(quietest);
      quietest.cutOff();
    }
    waiting.add(newcomer);
    return true;
  }

  /** Whether it was still there, and had not been cut off. */
  synchronized boolean leave(Waiter waiter) {
    ending.remove(waiter);
    return waiting.remove(waiter);
  }

  synchronized int size() {
    return waiting.size();
  }
}
