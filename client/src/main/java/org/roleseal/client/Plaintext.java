package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.io.Failures;
import org.roleseal.client.reading.Opener;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * The content of an opened file, for one thread at a time. Of a file that is read from a gateway,
 * it gives only bytes that the writer signed. It is whole once the end has been read without an
 * exception, and only then is the signature on a decrypted copy of a stored file checked.
 */
public final class Plaintext extends InputStream {
  private final InputStream content;
  private final @Nullable Writer writer;
  private final boolean contentSigned;

  Plaintext(InputStream content, @Nullable Writer writer, boolean contentSigned) {
    this.content = content;
    this.writer = writer;
    this.contentSigned = contentSigned;
  }

  static Plaintext of(Opener.Opened opened, RoleStanza stanza, InputStream payload)
      throws IOException {
    InputStream content = opened.decrypt(stanza, payload);
    return new Plaintext(content, opened.writer(), stanza.contents().binding() != null);
  }

  /** Empty for a file that was opened with an age identity. */
  public Optional<Writer> writer() {
    return Optional.ofNullable(writer);
  }

  /** False for a detached file: any reader could have put this content under its header. */
  public boolean contentSigned() {
    return contentSigned;
  }

  @Override
  public int read() throws IOException {
    return Failures.typed(content::read);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return Failures.typed(() -> content.read(into, offset, length));
  }

  @Override
  public long transferTo(OutputStream out) throws IOException {
    return Failures.typed(() -> content.transferTo(out));
  }

  @Override
  public void close() throws IOException {
    content.close();
  }
}
