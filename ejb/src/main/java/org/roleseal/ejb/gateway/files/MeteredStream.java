package org.roleseal.ejb.gateway.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.LongConsumer;
import org.roleseal.ejb.Refusal;

/** Reads a step ahead, and asks before it hands that step on. */
final class MeteredStream extends InputStream {
  private static final int STEP = 1 << 20;

  private final InputStream source;
  private final LongConsumer admit;
  private InputStream step = InputStream.nullInputStream();
  private long length;

  /** {@code admit} is given the length so far, and throws a {@link Refusal} to stop there. */
  MeteredStream(InputStream source, LongConsumer admit) {
    this.source = source;
    this.admit = admit;
  }

  @Override
  public int read() throws IOException {
    return admitted().read();
  }

  @Override
  public int read(byte[] into, int offset, int count) throws IOException {
    return admitted().read(into, offset, count);
  }

  private InputStream admitted() throws IOException {
    if (step.available() == 0) {
      // The last step is let go first, as a slow sender may keep this one waiting.
      step = InputStream.nullInputStream();
      byte[] next = source.readNBytes(STEP);
      length += next.length;
      try {
        admit.accept(length);
      } catch (Refusal e) {
        // A sender that is cut off while it writes would never read the reason.
        source.transferTo(OutputStream.nullOutputStream());
        throw e;
      }
      step = new ByteArrayInputStream(next);
    }
    return step;
  }
}
