package org.roleseal.client.reading;

import java.io.IOException;
import java.io.InputStream;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.BulkStream;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.envelope.Payload;

/**
 * A sealed payload that fails unless it has its listed size, so that a gateway cannot send an
 * endless one.
 */
final class SizedPayload extends BulkStream {
  private final InputStream source;
  private long left;

  SizedPayload(InputStream source, long plaintextSize) {
    this.source = source;
    left = Payload.sealedLength(plaintextSize);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = source.read(into, offset, length);
    left -= Math.max(count, 0);
    if (left < 0) {
      throw new RolesealException.Damaged(
          "The stored file is longer than its listed size, so it is damaged or forged: tell an"
              + " administrator.");
    } else if (count < 0 && left > 0) {
      throw Failures.cutShort();
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
