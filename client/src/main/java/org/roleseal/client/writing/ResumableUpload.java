package org.roleseal.client.writing;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.client.RolesealException;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Journal;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.client.writing.ResumablePayload.SourceDiffers;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;

/** Stores a local file as a {@link ResumablePayload}, unless it has changed since the last run. */
final class ResumableUpload {
  /** What must be the same for a run to go on with another's upload. */
  private record Terms(long size, Instant modified, List<String> roles, @Nullable String entryId) {}

  private record Heading(String upload, Terms terms, Bytes nonce, Bytes wrappedKey) {}

  private record Part(Bytes digestSoFar) {}

  private final Session session;
  private final UploadSteps steps;
  private final SourceFile source;
  private final Meter meter;
  private final Journal journal;
  private final Terms terms;
  private @Nullable String uploadId;

  ResumableUpload(
      Session session, UploadSteps steps, SourceFile source, Meter meter, Journal journal) {
    this.session = session;
    this.steps = steps;
    this.source = source;
    this.meter = meter;
    this.journal = journal;
    terms = new Terms(source.size(), source.modified(), steps.roles(), steps.entryId());
  }

  /** The entry in a space that an earlier run's upload was for. */
  static Optional<String> entryIdIn(Journal journal) throws IOException {
    return journal.heading(Heading.class).map(heading -> heading.terms().entryId());
  }

  FileInfo run() throws IOException {
    try {
      Optional<FileInfo> resumed = resume();
      FileInfo stored = resumed.isPresent() ? resumed.get() : begin();
      journal.clear();
      return stored;
    } catch (IOException | RuntimeException e) {
      if (!journal.isKeptAfter(e)) {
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
    try (Secret wrapping = ResumablePayload.wrappingKey(session, heading.nonce());
        FileKey key =
            FileKey.unwrap(heading.wrappedKey(), wrapping).orElseThrow(SourceDiffers::new)) {
      List<Bytes> digests = recorded.stream().map(Part::digestSoFar).toList();
      var payload =
          new ResumablePayload(steps.status(heading.upload()), key, heading.nonce(), digests);
      return payload.agreesWithGateway() ? Optional.of(send(payload)) : Optional.empty();
    } catch (SourceDiffers | RolesealException.NotFound e) {
      return Optional.empty();
    }
  }

  private FileInfo begin() throws IOException {
    abandon();
    Upload upload = steps.begin(source.size());
    uploadId = upload.id();
    Bytes nonce = Bytes.random(Payload.NONCE_LENGTH);
    try (FileKey key = FileKey.random();
        Secret wrapping = ResumablePayload.wrappingKey(session, nonce)) {
      journal.append(new Heading(upload.id(), terms, nonce, key.wrap(wrapping)));
      return send(new ResumablePayload(upload, key, nonce, List.of()));
    }
  }

  private FileInfo send(ResumablePayload payload) throws IOException {
    meter.rewind(payload.bytesArrived());
    try (InputStream plaintext = source.open(meter)) {
      Bytes digest = payload.send(steps, plaintext, journal, Part::new);
      return steps.commit(payload.upload(), payload.key(), digest, meter);
    }
  }

  private void abandon() throws IOException {
    journal.clear();
    if (uploadId != null) {
      steps.abort(uploadId);
      uploadId = null;
    }
  }
}
