package org.roleseal.ejb.gateway.federation;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Gives up on a partner's answer that has stalled, which the JDK's client would wait on for ever.
 */
final class ReadTimeoutStream extends FilterInputStream {
  private final Duration patience;

  ReadTimeoutStream(InputStream body, Duration patience) {
    super(body);
    this.patience = patience;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    CompletableFuture<Boolean> arrived = new CompletableFuture<>();
    arrived.orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS).exceptionally(_ -> giveUp());
    try {
      return in.read(into, offset, length);
    } finally {
      arrived.complete(true);
    }
  }

  /** Closing makes the waiting read fail. */
  private boolean giveUp() {
    try {
      in.close();
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
