package org.roleseal.ejb.authority.ingest;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.ejb.limits.HeapShare;
import org.roleseal.ejb.limits.Spooled;
import org.roleseal.ejb.seam.GatewayLink;

/** Cuts a sealed payload into an upload's parts, and takes its digest on the way. */
final class PartWriter extends OutputStream {
  /** A part is in memory only while it is handed to the gateway, not while its sender is slow. */
  private static final HeapShare PARTS = new HeapShare(4, "files to seal");

  private final GatewayLink gateway;
  private final Upload upload;
  private final Spooled part;
  private final PayloadDigest digest = new PayloadDigest();
  private int number;

  PartWriter(GatewayLink gateway, Upload upload, Spooled part) {
    this.gateway = gateway;
    this.upload = upload;
    this.part = part;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    digest.update(bytes, offset, length);
    for (int done = 0; done < length; ) {
      if (part.length() == upload.partLength()) {
        send();
      }
      int count = Math.min(length - done, upload.partLength() - part.length());
      part.add(bytes, offset + done, count);
      done += count;
    }
  }

  /** Sends the last part, and returns the payload's digest. */
  Bytes finish() throws IOException {
    send();
    return digest.root();
  }

  private void send() throws IOException {
    try (HeapShare.Loan _ = PARTS.borrow(part.length())) {
      byte[] sealed = part.take();
      gateway.writePart(upload.id(), number++, ByteBuffer.wrap(sealed).position(sealed.length));
    }
  }
}
