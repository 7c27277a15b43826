package org.roleseal.client.io;

import java.io.IOException;
import java.io.InputStream;

/** A stream whose every read goes through the one that fills an array. */
public abstract class BulkStream extends InputStream {
  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }
}
