package org.roleseal.cli.invocation;

import java.io.InputStream;
import java.io.OutputStream;

/**
 * What stands in for a standard stream that the caller has closed. The JVM cannot tell, as it opens
 * files of its own under the free numbers, so the launcher names those in a property.
 */
public final class ClosedStreams {
  static final InputStream INPUT =
      new InputStream() {
        @Override
        public int read() {
          throw inputIsClosed();
        }

        @Override
        public int read(byte[] into, int offset, int length) {
          throw inputIsClosed();
        }
      };

  static final OutputStream OUTPUT =
      new OutputStream() {
        @Override
        public void write(int value) {
          throw outputIsClosed();
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
          throw outputIsClosed();
        }
      };

  private ClosedStreams() {}

  public static InputStream unlessClosed(InputStream standard) {
    return Boolean.getBoolean("roleseal.closed.input") ? INPUT : standard;
  }

  public static OutputStream unlessClosed(OutputStream standard) {
    return Boolean.getBoolean("roleseal.closed.output") ? OUTPUT : standard;
  }

  static Stop inputIsClosed() {
    return Stop.usage("Standard input is closed: name a file, or pipe something in.");
  }

  static Stop outputIsClosed() {
    return Stop.usage("Standard output is closed: send it to a file or a pipe.");
  }
}
