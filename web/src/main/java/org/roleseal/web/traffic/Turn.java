package org.roleseal.web.traffic;

import io.undertow.server.HttpServerExchange;
import io.undertow.server.protocol.http.HttpContinue;
import io.undertow.util.Headers;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Fault;
import org.roleseal.ejb.Refusal;

/** One request's claim on a thread: first in its lane, and elsewhere once it waits or transfers. */
public final class Turn {
  private static final int SMALL_BODY = 16 << 10;
  private static final ScopedValue<Turn> CURRENT = ScopedValue.newInstance();

  final Wire wire;
  final Lane lane;

  /** Whether the body is left on the network until the request reads it. */
  final boolean streamsBody;

  private final Traffic traffic;
  private final Kind kind;
  private final boolean transfers;
  private @Nullable String caller;
  private boolean staysInLane;
  private boolean inLane = true;
  private Runnable release;

  Turn(Traffic traffic, HttpServerExchange exchange) {
    String method = exchange.getRequestMethod().toString();
    String path = exchange.getRelativePath();
    long length = exchange.getRequestContentLength();
    this.traffic = traffic;
    kind = Kind.of(method, path, exchange.getRequestHeaders().contains(Headers.AUTHORIZATION));
    lane = traffic.lane(kind);
    release = lane::leave;
    streamsBody =
        !exchange.isRequestComplete()
            && (length < 0
                || length > SMALL_BODY
                || HttpContinue.requiresContinueResponse(exchange));
    transfers = kind != Kind.REVOKING && (streamsBody || Kind.hasLongAnswer(method, path));
    wire = new Wire(exchange, traffic.limits.stall(), this::stepAside);
  }

  /** That of the request which this thread is serving. */
  public static Turn current() {
    return CURRENT.get();
  }

  /**
   * Call it once the caller has proved who they are, and before anything is done for them. It
   * refuses a transfer for which they can have no slot now.
   */
  public synchronized void belongsTo(String kindOfCaller, String id) {
    caller = kindOfCaller + " " + id;
    if (transfers && inLane && !takeSlot()) {
      throw new Refusal(
          Fault.TOO_MANY,
          "The server has no room for another transfer of yours: send it again when one has"
              + " ended.");
    }
  }

  /** For a delivery that the other zone has signed, which no other request may displace. */
  public synchronized void carriesDelivery() {
    staysInLane = true;
  }

  /** For any other call that the other zone has signed, which must not hold up its deliveries. */
  public synchronized void belongsToOtherZone() {
    if (!traffic.zoneCalls.tryAcquire()) {
      throw Refusal.unreachable("The other zone is busy: try again soon.");
    }
    moveTo(traffic.zoneCalls::release);
  }

  /** Whether it revokes, carries a delivery or asks for health, and so may use what is reserved. */
  public synchronized boolean isUrgent() {
    return inLane && kind.isUrgent();
  }

  /** Whether the request was ended because its caller had stopped sending or reading. */
  public boolean timedOut() {
    return wire.timedOut();
  }

  /** Whether the connection failed while bytes were on their way. */
  public boolean connectionBroke() {
    return wire.broken();
  }

  void run(Runnable request) {
    try {
      ScopedValue.where(CURRENT, this).run(request);
    } finally {
      moveTo(() -> {});
    }
  }

  private synchronized void stepAside() {
    if (inLane && !staysInLane && !takeSlot() && traffic.slow.enter(wire)) {
      moveTo(() -> traffic.slow.leave(wire));
    }
  }

  private boolean takeSlot() {
    if (caller == null || !traffic.transfers.take(caller, wire)) {
      return false;
    }
    moveTo(() -> traffic.transfers.release(wire));
    return true;
  }

  private synchronized void moveTo(Runnable nextRelease) {
    Runnable previous = release;
    release = nextRelease;
    inLane = false;
    previous.run();
  }
}
