package org.roleseal.web.traffic;

import java.time.Duration;

/**
 * How much of each kind one node holds at once.
 *
 * @param transfers the slots for transfers, each of which has a thread and buffers
 * @param slow the other requests that wait for their caller's network on a thread
 * @param parked the requests that wait for it without a thread
 * @param queued the requests that wait for their turn in one lane
 * @param stall how long a caller may send or take nothing
 * @param stallWhenFull the same, when another caller needs the last slot
 */
record Limits(
    int transfers, int slow, int parked, int queued, Duration stall, Duration stallWhenFull) {

  static Limits forHeap(long bytes) {
    int mib = Math.clamp(bytes >> 20, 256, 2048);
    // The stall is shorter than the listener's own time-out, which closes without a word.
    return new Limits(
        mib / 4, mib / 4, mib * 2, mib * 4, Duration.ofSeconds(60), Duration.ofSeconds(10));
  }
}
