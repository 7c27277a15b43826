package org.roleseal.maintenance;

import java.io.IOException;
import java.io.InputStream;

/** Shows a listener every byte that is read. */
final class Tap extends InputStream {
  /** Sees a stream's bytes in order. */
  @FunctionalInterface
  interface Listener {
    void see(byte[] bytes, int offset, int count);
  }

  private final InputStream source;
  private final Listener listener;

  Tap(InputStream source, Listener listener) {
    this.source = source;
    this.listener = listener;
  }

  @Override
  public int read() throws IOException {
    byte[] one = readNBytes(1);
    return one.length == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = source.read(bytes, offset, length);
    if (count > 0) {
      listener.see(bytes, offset, count);
    }
    return count;
  }
}
