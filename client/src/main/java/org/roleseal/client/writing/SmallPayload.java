package org.roleseal.client.writing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.roleseal.api.wire.files.SmallFiles;
import org.roleseal.client.RolesealException;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;

/** A payload that was sealed in memory, with its digest. */
record SmallPayload(Bytes bytes, Bytes digest) {
  static boolean fits(SourceFile source) {
    return source.found().isRegularFile() && source.size() <= SmallFiles.MAX_SIZE;
  }

  /** A file may have grown since it was found, or be one whose size the system does not know. */
  static SmallPayload seal(FileKey key, InputStream plaintext) throws IOException {
    byte[] content = plaintext.readNBytes(SmallFiles.MAX_SIZE + 1);
    try {
      if (content.length > SmallFiles.MAX_SIZE) {
        throw new RolesealException.Conflict(
            "It is longer than it was a moment ago, so it was not stored: try again once it is at"
                + " rest, or put it by itself.");
      }
      var sealed = new ByteArrayOutputStream((int) Payload.sealedLength(content.length));
      Payload.seal(key, new ByteArrayInputStream(content), sealed);
      byte[] payload = sealed.toByteArray();
      return new SmallPayload(Bytes.of(payload), PayloadDigest.of(payload).root());
    } finally {
      Arrays.fill(content, (byte) 0);
    }
  }

  Bytes nonce() {
    return Bytes.of(bytes.toArray(), 0, Payload.NONCE_LENGTH);
  }
}
