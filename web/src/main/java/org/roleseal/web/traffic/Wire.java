package org.roleseal.web.traffic;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.undertow.conduits.BytesReceivedStreamSourceConduit;
import io.undertow.conduits.BytesSentStreamSinkConduit;
import io.undertow.server.HttpServerExchange;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.xnio.IoUtils;
import org.xnio.conduits.StreamSinkConduit;
import org.xnio.conduits.StreamSourceConduit;

/**
 * Watches one request's bytes in both directions. A wait that has lasted too long fails on the
 * thread that waits, so that the request ends as after any other failure.
 */
final class Wire implements Waiter {
  /** A socket says that it can be written to only when much of its buffer is free. */
  private static final long POLL_MILLIS = 200;

  @FunctionalInterface
  private interface Io {
    long run() throws IOException;
  }

  private final HttpServerExchange exchange;
  private final Duration stall;
  private final Runnable beforeWaiting;
  private volatile long heard = System.nanoTime();
  private volatile boolean waiting;
  private volatile boolean cut;
  private volatile boolean timedOut;
  private volatile boolean broken;

  Wire(HttpServerExchange exchange, Duration stall, Runnable beforeWaiting) {
    this.exchange = exchange;
    this.stall = stall;
    this.beforeWaiting = beforeWaiting;
  }

  void attach() {
    if (!exchange.isRequestComplete()) {
      exchange.addRequestWrapper((source, _) -> new Inbound(source.create()));
    }
    exchange.addResponseWrapper((sink, _) -> new Outbound(sink.create()));
  }

  @Override
  public Duration silence() {
    return waiting ? sinceLastByte() : Duration.ZERO;
  }

  Duration sinceLastByte() {
    return Duration.ofNanos(System.nanoTime() - heard);
  }

  @Override
  public void cutOff() {
    cut = true;
  }

  boolean timedOut() {
    return timedOut;
  }

  boolean broken() {
    return broken;
  }

  void close() {
    IoUtils.safeClose(exchange.getConnection());
  }

  private void moved() {
    heard = System.nanoTime();
    waiting = false;
  }

  private boolean mayWait() {
    if (!waiting) {
      heard = System.nanoTime();
      waiting = true;
      beforeWaiting.run();
    }
    if (cut || silence().compareTo(stall) > 0) {
      cut = true;
      timedOut = true;
      exchange.setPersistent(false);
    }
    return !timedOut;
  }

  private long noting(Io io) throws IOException {
    try {
      return io.run();
    } catch (IOException e) {
      broken = true;
      throw e;
    }
  }

  private final class Inbound extends BytesReceivedStreamSourceConduit {
    Inbound(StreamSourceConduit next) {
      super(next, _ -> moved());
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
      return (int) noting(() -> super.read(into));
    }

    @Override
    public void awaitReadable() throws IOException {
      awaitReadable(POLL_MILLIS, MILLISECONDS);
    }

    @Override
    public void awaitReadable(long time, TimeUnit unit) throws IOException {
      if (!mayWait()) {
        throw new SocketTimeoutException("The caller has stopped sending.");
      }
      next.awaitReadable(Math.min(unit.toMillis(time), POLL_MILLIS), MILLISECONDS);
    }
  }

  private final class Outbound extends BytesSentStreamSinkConduit {
    Outbound(StreamSinkConduit next) {
      super(next, _ -> moved());
    }

    @Override
    public int write(ByteBuffer from) throws IOException {
      return (int) noting(() -> super.write(from));
    }

    @Override
    public long write(ByteBuffer[] from, int offset, int length) throws IOException {
      return noting(() -> super.write(from, offset, length));
    }

    @Override
    public void awaitWritable() throws IOException {
      awaitWritable(POLL_MILLIS, MILLISECONDS);
    }

    @Override
    public void awaitWritable(long time, TimeUnit unit) throws IOException {
      if (!mayWait()) {
        // At once, so that nothing later can make the answer look whole.
        close();
        throw new SocketTimeoutException("The caller has stopped reading.");
      }
      next.awaitWritable(Math.min(unit.toMillis(time), POLL_MILLIS), MILLISECONDS);
    }
  }
}
