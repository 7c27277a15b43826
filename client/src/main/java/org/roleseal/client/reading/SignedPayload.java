package org.roleseal.client.reading;

import java.io.IOException;
import java.io.InputStream;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.BulkStream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * The payload of a sealed copy, which comes without its leaves. It reports its end only if it has
 * the digest that its writer signed.
 */
public final class SignedPayload extends BulkStream {
  private final InputStream source;
  private final Bytes signed;
  private final PayloadDigest digest = new PayloadDigest();

  private SignedPayload(InputStream source, Bytes signed) {
    this.source = source;
    this.signed = signed;
  }

  /**
   * Wraps a payload in the check. A detached file's stanza signs no payload, so that one is
   * returned unchanged.
   */
  public static InputStream of(RoleStanza stanza, InputStream payload) {
    Binding binding = stanza.contents().binding();
    return binding == null ? payload : new SignedPayload(payload, binding.payloadDigest());
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = source.read(into, offset, length);
    if (count >= 0) {
      digest.update(into, offset, count);
    } else if (!digest.root().equals(signed)) {
      throw new RolesealException.Damaged(
          "The file is cut short, damaged or forged, as its content is not what its writer signed:"
              + " get a fresh copy.");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
