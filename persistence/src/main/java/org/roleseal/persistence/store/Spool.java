package org.roleseal.persistence.store;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import software.amazon.awssdk.core.sync.RequestBody;

/**
 * One part, kept in a temporary file and not on the heap. S3 wants its length and checksum first,
 * and a request that is tried again needs its bytes again.
 */
final class Spool implements Closeable {
  private static final int BUFFER_LENGTH = 64 << 10;

  private final FileChannel file;
  private long length;
  private String md5 = "";

  Spool() throws IOException {
    // Where the system allows, this unlinks it at once, so that a kill leaves nothing.
    file =
        FileChannel.open(
            Files.createTempFile("roleseal-part", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Takes up to one part in place of the last, and returns its length. */
  long fill(InputStream source) throws IOException {
    MessageDigest digest = checksum();
    OutputStream out = Channels.newOutputStream(file.position(0));
    byte[] buffer = new byte[BUFFER_LENGTH];
    length = 0;
    for (int read = buffer.length; read == buffer.length && length < Store.PART_LENGTH; ) {
      read = source.readNBytes(buffer, 0, buffer.length);
      digest.update(buffer, 0, read);
      out.write(buffer, 0, read);
      length += read;
    }
    file.truncate(length);
    md5 = Base64.getEncoder().encodeToString(digest.digest());
    return length;
  }

  /**
   * The value for {@code Content-MD5}, which is the only check of a transfer that every S3 service
   * supports.
   */
  String md5() {
    return md5;
  }

  RequestBody body() {
    return RequestBody.fromContentProvider(this::fromStart, length, "application/octet-stream");
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private InputStream fromStart() {
    try {
      return new BufferedInputStream(Channels.newInputStream(file.position(0)), BUFFER_LENGTH) {
        // The file outlives each attempt.
        @Override
        public void close() {}
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static MessageDigest checksum() {
    try {
      return MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java runtime cannot compute MD5.", e);
    }
  }
}
