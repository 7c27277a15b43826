package org.roleseal.client.writing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Journal;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.envelope.Payload;

/**
 * A payload that a later run can go on sending, under the same key and nonce.
 *
 * <p>Two different plaintexts under one nonce would give both away. So the digest of the payload up
 * to the end of each part is on the disk before any byte of that part is sent. A later run seals
 * the source again from its start, and sends a part only if its digest has come out the same, or
 * all of them have. If one does not, it must begin again under a fresh key.
 *
 * @param recorded the digests that earlier runs wrote to the journal
 */
record ResumablePayload(Upload upload, FileKey key, Bytes nonce, List<Bytes> recorded) {
  /** The source is not the one that an earlier run sent. */
  static final class SourceDiffers extends IOException {}

  /**
   * The key that wraps a file key in a journal. It is derived from the device's secret, so a
   * profile's passphrase protects it too.
   */
  static Secret wrappingKey(Session session, Bytes nonce) throws IOException {
    return Hkdf.derive(
        session.device().withKeys().secret(), nonce, Label.UPLOAD_JOURNAL_KEY.over());
  }

  /** Only the last parts in the journal, which were on their way, can be missing at the gateway. */
  boolean agreesWithGateway() {
    int missing = recorded.size() - upload.parts();
    return missing >= 0 && missing <= PartStream.MOST_IN_FLIGHT;
  }

  long bytesArrived() {
    return (long) upload.parts() * upload.partLength();
  }

  /**
   * Sends the parts that have not arrived, and returns the digest of the whole.
   *
   * @param line gives the journal's line for a part's digest
   */
  Bytes send(
      UploadSteps steps, InputStream plaintext, Journal journal, Function<Bytes, Record> line)
      throws IOException {
    PartStream.Destination destination =
        new PartStream.Destination() {
          @Override
          public void announce(int number, Bytes digestSoFar) throws IOException {
            if (number >= recorded.size()) {
              journal.append(line.apply(digestSoFar));
            } else if (!recorded.get(number).equals(digestSoFar)) {
              throw new SourceDiffers();
            }
          }

          @Override
          public void send(int number, ByteBuffer part) throws IOException {
            if (number >= upload.parts()) {
              journal.sync();
              steps.sendPart(upload, number, part);
            }
          }
        };
    try (PartStream parts = new PartStream(upload.partLength(), destination)) {
      Payload.seal(key, nonce, plaintext, parts);
      return parts.finish();
    }
  }
}
