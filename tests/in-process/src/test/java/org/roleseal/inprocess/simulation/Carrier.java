package org.roleseal.inprocess.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.roleseal.inprocess.simulation.Network.Packet;

/** Decides by the seed what becomes of each call from the authority to the gateway. */
final class Carrier {
  private enum Mishap {
    DROPPED,
    ANSWER_DROPPED,
    REPEATED,
    DELAYED
  }

  private final Random random;
  private final History history;
  private final List<Packet> underWay = new ArrayList<>();

  private double mishapRate;
  private int unanswered;

  Carrier(Random random, History history) {
    this.random = random;
    this.history = history;
  }

  synchronized void setMishapRate(double rate) {
    mishapRate = rate;
  }

  /** How many calls have failed for their sender so far. */
  synchronized int unanswered() {
    return unanswered;
  }

  synchronized void carry(Packet packet) {
    releaseSome();
    if (random.nextDouble() >= mishapRate) {
      packet.arriveAndAnswer();
      return;
    }
    Mishap mishap = Mishap.values()[random.nextInt(Mishap.values().length)];
    history.note("  call " + mishap);
    switch (mishap) {
      case DROPPED -> {}
      case ANSWER_DROPPED -> packet.arrive();
      case DELAYED -> underWay.add(packet);
      case REPEATED -> {
        underWay.add(packet);
        packet.arriveAndAnswer();
        return;
      }
    }
    unanswered++;
  }

  /** Lets some of the delayed and repeated calls arrive, in any order. */
  synchronized void releaseSome() {
    while (!underWay.isEmpty() && random.nextInt(5) == 0) {
      release();
    }
  }

  synchronized void releaseAll() {
    while (!underWay.isEmpty()) {
      release();
    }
  }

  private void release() {
    int status = underWay.remove(random.nextInt(underWay.size())).arrive().statusCode();
    history.note("  late call " + (status == 200 ? "TAKEN" : "REFUSED"));
  }
}
