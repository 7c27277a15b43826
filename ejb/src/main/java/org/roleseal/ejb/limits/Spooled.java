package org.roleseal.ejb.limits;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Bytes that gather in a temporary file, so that a slow sender holds no memory that others wait
 * for. It is not for plaintext or keys.
 */
public final class Spooled implements Closeable {
  private static final int BUFFER_LENGTH = 64 << 10;

  private final FileChannel file;
  private int length;

  public Spooled() throws IOException {
    // Where the system allows, this unlinks it at once, so that a kill leaves nothing.
    file =
        FileChannel.open(
            Files.createTempFile("roleseal-body", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  public int length() {
    return length;
  }

  public void add(byte[] bytes, int offset, int count) throws IOException {
    for (ByteBuffer left = ByteBuffer.wrap(bytes, offset, count); left.hasRemaining(); ) {
      length += file.write(left);
    }
  }

  /** Adds the rest of the stream. Gives false, and stops, once it holds more than the most. */
  public boolean addAll(InputStream source, int most) throws IOException {
    byte[] buffer = new byte[BUFFER_LENGTH];
    for (int read; length <= most && (read = source.readNBytes(buffer, 0, buffer.length)) > 0; ) {
      add(buffer, 0, read);
    }
    return length <= most;
  }

  /** Gives all that it holds, and is empty afterwards. */
  public byte[] take() throws IOException {
    byte[] all = new byte[length];
    InputStream in = Channels.newInputStream(file.position(0));
    // In steps, as the JDK keeps a native buffer of a read's length for each thread.
    for (int at = 0; at < length; at += BUFFER_LENGTH) {
      in.readNBytes(all, at, Math.min(BUFFER_LENGTH, length - at));
    }
    file.truncate(0);
    length = 0;
    return all;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
