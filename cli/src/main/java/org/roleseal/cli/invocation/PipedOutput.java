package org.roleseal.cli.invocation;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Optional;

/** An output whose reader may leave early, as {@code head} does. That ends the command quietly. */
final class PipedOutput extends OutputStream {
  private final OutputStream sink;

  PipedOutput(OutputStream sink) {
    this.sink = sink;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      sink.write(bytes, offset, length);
      sink.flush();
    } catch (IOException e) {
      if (brokenPipeMessage().filter(message -> message.equals(e.getMessage())).isPresent()) {
        throw new Stop(Exit.DONE, null);
      }
      throw e;
    }
  }

  /**
   * Provokes a broken pipe to learn its message. Java tells it from a full disk only by that text,
   * which depends on the locale.
   */
  private static Optional<String> brokenPipeMessage() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (Pipe.SinkChannel unread = pipe.sink()) {
      unread.write(ByteBuffer.allocate(1));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }
}
