package org.roleseal.ejb.authority.ingest;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.ejb.seam.GatewayLink;

/** Cuts a sealed payload into an upload's parts, and takes its digest on the way. */
final class PartWriter extends OutputStream {
  private final GatewayLink gateway;

  private final Upload upload;
  private final ByteBuffer part;
  private final PayloadDigest digest = new PayloadDigest();
  private int number;

  PartWriter(GatewayLink gateway, Upload upload) {
    this.gateway = gateway;

    this.upload = upload;
    this.part = ByteBuffer.allocate(upload.partLength());
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    digest.update(bytes, offset, length);
    for (int done = 0; done < length; ) {
      if (!part.hasRemaining()) {
        send();
      }
      int count = Math.min(length - done, part.remaining());
      part.put(bytes, offset + done, count);
      done += count;
    }
  }

  /** Sends the last part, and returns the payload's digest. */
  Bytes finish() {
    send();
    return digest.root();
  }

  private void send() {
    gateway.writePart(upload.id(), number++, part);
    part.clear();
  }
}
