package org.roleseal.web.traffic;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.undertow.server.Connectors;
import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.Headers;
import io.undertow.util.HttpString;
import io.undertow.util.ImmediatePooledByteBuffer;
import io.undertow.util.SameThreadExecutor;
import io.undertow.util.WorkerUtils;
import jakarta.servlet.ServletContext;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.ObjIntConsumer;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Problem;
import org.roleseal.ejb.limits.RequestRates;
import org.xnio.XnioExecutor;

/** Takes each request from the network to a thread in its lane, and back. Nothing here blocks. */
public final class Traffic {
  public static final Problem TIMED_OUT =
      withStatus(408, Fault.UNREACHABLE.problem("The request stalled on its way: send it again."));

  private static final Problem BUSY =
      Fault.TOO_MANY.problem("The server has too many requests waiting: try again soon.");
  private static final int ZONE_CALLS = 128;

  final Limits limits;
  final TransferSlots transfers;
  final WaitingRoom slow;
  final Semaphore zoneCalls = new Semaphore(ZONE_CALLS);

  private final WaitingRoom parked;
  private final Map<Kind, Lane> lanes = new EnumMap<>(Kind.class);
  private volatile ObjIntConsumer<Duration> refusals = (_, _) -> {};

  Traffic(Limits limits) {
    this.limits = limits;
    transfers = new TransferSlots(limits.transfers(), limits.stallWhenFull());
    slow = new WaitingRoom(limits.slow());
    parked = new WaitingRoom(limits.parked());
    // The lanes, the slots and the waiting room bound it. Idle threads end by themselves.
    Executor threads =
        Executors.newCachedThreadPool(
            Thread.ofPlatform()
                .name("request-", 1)
                .daemon()
                .inheritInheritableThreadLocals(false)
                .factory());
    for (Kind kind : Kind.values()) {
      lanes.put(kind, new Lane(threads, kind.width, limits.queued()));
    }
  }

  public static Traffic of(ServletContext context) {
    return (Traffic) context.getAttribute(Traffic.class.getName());
  }

  /** Is told the time and status of each request that ends before the application has seen it. */
  public void onRefusal(ObjIntConsumer<Duration> listener) {
    refusals = listener;
  }

  /** How many requests are now in each state that is bounded. */
  public Map<String, Integer> census() {
    return Map.of(
        "transferring", transfers.taken(),
        "slow", slow.size() + parked.size(),
        "queued", lanes.values().stream().mapToInt(Lane::queued).sum());
  }

  public int transferSlots() {
    return limits.transfers();
  }

  Lane lane(Kind kind) {
    return Objects.requireNonNull(lanes.get(kind));
  }

  void admit(HttpServerExchange exchange, HttpHandler application) {
    new Passage(exchange, application).begin();
  }

  private static Problem withStatus(int status, Problem problem) {
    return new Problem(problem.type(), problem.title(), status, problem.detail());
  }

  /** One request. As a waiter it is parked: it waits for the network and has no thread. */
  private final class Passage implements Waiter {
    private final HttpServerExchange exchange;
    private final HttpHandler application;
    private final Turn turn;
    private final long start = System.nanoTime();

    Passage(HttpServerExchange exchange, HttpHandler application) {
      this.exchange = exchange;
      this.application = application;
      turn = new Turn(Traffic.this, exchange);
    }

    void begin() {
      turn.wire.attach();
      onCompletion(() -> parked.leave(this));
      if (exchange.isRequestComplete() || turn.streamsBody) {
        enqueue();
      } else {
        receiveBody();
      }
    }

    @Override
    public Duration silence() {
      return turn.wire.sinceLastByte();
    }

    @Override
    public void cutOff() {
      exchange.getIoThread().execute(this::timeOut);
    }

    private void receiveBody() {
      XnioExecutor.Key deadline =
          WorkerUtils.executeAfter(
              exchange.getIoThread(), this::timeOut, limits.stall().toMillis(), MILLISECONDS);
      onCompletion(deadline::remove);
      parked.enter(this);
      exchange
          .getRequestReceiver()
          .receiveFullBytes(
              (_, body) -> {
                deadline.remove();
                if (parked.leave(this)) {
                  Connectors.ungetRequestBytes(
                      exchange, new ImmediatePooledByteBuffer(ByteBuffer.wrap(body)));
                  Connectors.resetRequestChannel(exchange);
                  enqueue();
                } else {
                  refuse(BUSY);
                }
              },
              (_, _) -> turn.wire.close());
    }

    /** Undertow runs this once the thread that has called it is done with the exchange. */
    private void enqueue() {
      exchange.dispatch(
          SameThreadExecutor.INSTANCE,
          () -> {
            if (!turn.lane.offer(() -> turn.run(this::serve))) {
              refuse(BUSY);
              parkUntilComplete();
            }
          });
    }

    private void serve() {
      if (exchange.getConnection().isOpen()) {
        Connectors.executeRootHandler(application, exchange);
        if (turn.timedOut()) {
          turn.wire.close();
        } else {
          parkUntilComplete();
        }
      }
    }

    /** A sender reads its refusal only when it has sent all, so the rest is taken and discarded. */
    private void parkUntilComplete() {
      if (!exchange.isComplete() && parked.enter(this) && exchange.isComplete()) {
        parked.leave(this);
      }
    }

    private void timeOut() {
      if (!exchange.isComplete()) {
        if (!exchange.isResponseStarted() && exchange.getConnection().isOpen()) {
          exchange.setPersistent(false);
          refuse(TIMED_OUT);
        }
        turn.wire.close();
      }
      parked.leave(this);
    }

    private void refuse(Problem problem) {
      exchange
          .setStatusCode(problem.status())
          .getResponseHeaders()
          .put(Headers.CONTENT_TYPE, Problem.MEDIA_TYPE)
          .put(Headers.RETRY_AFTER, RequestRates.WINDOW.toSeconds())
          .put(new HttpString("Access-Control-Allow-Origin"), "*")
          .put(new HttpString("Access-Control-Expose-Headers"), Headers.RETRY_AFTER_STRING);
      exchange.getResponseSender().send(ByteBuffer.wrap(Json.write(problem)));
      Duration taken = Duration.ofNanos(System.nanoTime() - start);
      exchange.getConnection().getWorker().execute(() -> refusals.accept(taken, problem.status()));
    }

    private void onCompletion(Runnable action) {
      exchange.addExchangeCompleteListener(
          (_, next) -> {
            action.run();
            next.proceed();
          });
    }
  }
}
