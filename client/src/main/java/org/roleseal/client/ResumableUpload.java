package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.naming.Names;

/**
 * An upload that a later run can go on with, under the same key and nonce.
 *
 * <p>Two different plaintexts under one nonce would give both away. So the digest of the payload up
 * to the end of each part is on the disk before any byte of that part is sent. A later run seals
 * the source again from its start, and sends nothing until all of those digests have come out the
 * same. If one does not, it begins again under a fresh key.
 */
final class ResumableUpload {
  /** What must be the same for a run to go on with another's upload. */
  private record Terms(long size, Instant modified, List<String> roles) {}

  /** The key is wrapped under the device's secret, and so under any passphrase of the profile. */
  private record Heading(String upload, Terms terms, Bytes nonce, Bytes wrappedKey) {}

  private record Part(Bytes digestSoFar) {}

  private static final class SourceDiffers extends IOException {}

  private final Session session;
  private final Uploader uploader;
  private final SourceFile source;
  private final Meter meter;
  private final Journal journal;
  private final Terms terms;
  private @Nullable String uploadId;

  ResumableUpload(
      Session session, Uploader uploader, SourceFile source, Meter meter, Journal journal) {
    this.session = session;
    this.uploader = uploader;
    this.source = source;
    this.meter = meter;
    this.journal = journal;
    // A header for other roles may have reached the gateway, and would open this key.
    List<String> roles =
        uploader.access().roles().stream().map(Names::key).distinct().sorted().toList();
    terms = new Terms(source.size(), source.modified(), roles);
  }

  FileInfo run() throws IOException {
    try {
      Optional<FileInfo> resumed = resume();
      FileInfo stored = resumed.isPresent() ? resumed.get() : begin();
      journal.clear();
      return stored;
    } catch (IOException | RuntimeException e) {
      // A sign-in that has run out is mended as easily as a connection.
      boolean mayGoOn = Failures.isCut(e) || e instanceof RolesealException.NotAllowed;
      if (!mayGoOn || !journal.isResumable()) {
        abandon();
      }
      throw e;
    }
  }

  private Optional<FileInfo> resume() throws IOException {
    Heading heading = journal.heading(Heading.class).orElse(null);
    uploadId = heading == null ? null : heading.upload();
    List<Part> recorded = journal.entries(Part.class).orElse(null);
    if (heading == null || recorded == null || !heading.terms().equals(terms)) {
      return Optional.empty();
    }
    try (Secret wrapping = wrappingKey(heading.nonce());
        FileKey key =
            FileKey.unwrap(heading.wrappedKey(), wrapping).orElseThrow(SourceDiffers::new)) {
      Upload upload = uploader.status(heading.upload());
      // Parts go one at a time, so only the last in the journal can be missing at the gateway.
      int missing = recorded.size() - upload.parts();
      return missing == 0 || missing == 1
          ? Optional.of(send(upload, key, heading.nonce(), recorded))
          : Optional.empty();
    } catch (SourceDiffers | RolesealException.NotFound e) {
      return Optional.empty();
    }
  }

  private FileInfo begin() throws IOException {
    abandon();
    Upload upload = uploader.begin(source.size());
    uploadId = upload.id();
    Bytes nonce = Bytes.random(Payload.NONCE_LENGTH);
    try (FileKey key = FileKey.random();
        Secret wrapping = wrappingKey(nonce)) {
      journal.append(new Heading(upload.id(), terms, nonce, key.wrap(wrapping)));
      return send(upload, key, nonce, List.of());
    }
  }

  private FileInfo send(Upload upload, FileKey key, Bytes nonce, List<Part> recorded)
      throws IOException {
    meter.rewind((long) upload.parts() * upload.partLength());
    PartStream.Destination destination =
        (number, part, digestSoFar) -> {
          if (number >= recorded.size()) {
            journal.append(new Part(digestSoFar));
          } else if (!recorded.get(number).digestSoFar().equals(digestSoFar)) {
            throw new SourceDiffers();
          }
          if (number >= upload.parts()) {
            journal.sync();
            uploader.sendPart(upload, number, part);
          }
        };
    try (InputStream plaintext = source.open(meter);
        PartStream parts = new PartStream(upload.partLength(), destination)) {
      Payload.seal(key, nonce, plaintext, parts);
      return uploader.commit(upload, key, parts.finish());
    }
  }

  private void abandon() throws IOException {
    journal.clear();
    if (uploadId != null) {
      uploader.abort(uploadId);
      uploadId = null;
    }
  }

  private Secret wrappingKey(Bytes nonce) throws IOException {
    return Hkdf.derive(session.device().held().secret(), nonce, Label.UPLOAD_JOURNAL_KEY.over());
  }
}
