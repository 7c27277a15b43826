package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;

/** Stores one version of one file: the payload in parts, then the header that signs it. */
final class Uploader {
  private static final int MAX_PART_LENGTH = 64 << 20;
  private static final int WORTH_RESUMING = 16 << 20;
  private static final int COMMIT_ATTEMPTS = 8;
  private static final Duration COMMIT_PATIENCE = Duration.ofMinutes(10);

  /** A payload that has arrived, with its digest as this device computed it. */
  record Sent(Upload upload, Bytes digest) {}

  private final Session session;
  private final String name;
  private final Sealers sealers;

  Uploader(Session session, String name, Access access) {
    this(session, name, new Sealers(session, access));
  }

  Uploader(Session session, String name, Sealers sealers) {
    this.session = session;
    this.name = Names.checkFileName(name);
    this.sealers = sealers;
  }

  Access access() {
    return sealers.access();
  }

  FileInfo store(InputStream plaintext, @Nullable Long size) throws IOException {
    try (FileKey key = FileKey.random()) {
      Sent sent = send(key, plaintext, size);
      try {
        return commit(sent.upload(), key, sent.digest());
      } catch (IOException | RuntimeException e) {
        abort(sent.upload().id());
        throw e;
      }
    }
  }

  /** Sends the payload alone. */
  Sent send(FileKey key, InputStream plaintext, @Nullable Long size) throws IOException {
    Upload upload = begin(size);
    try (PartStream parts =
        new PartStream(upload.partLength(), (number, part, _) -> sendPart(upload, number, part))) {
      Payload.seal(key, plaintext, parts);
      return new Sent(upload, parts.finish());
    } catch (IOException | RuntimeException e) {
      abort(upload.id());
      throw e;
    }
  }

  FileInfo store(SourceFile source, Meter meter) throws IOException {
    if (!source.found().isRegularFile() || source.size() < WORTH_RESUMING) {
      meter.rewind(0);
      try (InputStream plaintext = source.open(meter)) {
        return store(plaintext, source.found().isRegularFile() ? source.size() : null);
      }
    }
    Account account = session.account();
    String from = source.path().toRealPath().toUri().toString();
    try (Journal journal =
        Journal.claim(
            session.folder(), "upload", account.organisationId(), account.userId(), from, name)) {
      return new ResumableUpload(session, this, source, meter, journal).run();
    }
  }

  /**
   * A policy that cannot be sealed to, or a known size past the quota, is refused here, before
   * anything is sent.
   */
  Upload begin(@Nullable Long size) throws IOException {
    sealers.current();
    var request = new UploadRequest(name, size == null ? null : Payload.sealedLength(size));
    return upload(Request.post("/gateway/uploads", request));
  }

  Upload status(String uploadId) throws IOException {
    return upload(Request.get(path(uploadId)));
  }

  void sendPart(Upload upload, int number, ByteBuffer part) throws IOException {
    session.gateway().run(Request.putBytes(path(upload.id()) + "/parts/" + number, part));
  }

  /** The digest must be the one that this device computed. */
  FileInfo commit(Upload first, FileKey key, Bytes digest) throws IOException {
    Upload upload = first;
    Sealer sealer = sealers.current();
    for (int attempt = 1; ; attempt++) {
      try {
        return commit(upload, sealer, key, digest);
      } catch (RolesealException.Conflict e) {
        if (attempt == COMMIT_ATTEMPTS) {
          throw e;
        }
      }
      // At random, so that writers of one name do not meet again.
      Waiting.pause(Duration.ofMillis(ThreadLocalRandom.current().nextInt(100 * attempt)));
      sealer = sealers.renewed();
      upload = status(first.id());
    }
  }

  void abort(String uploadId) {
    try {
      session.gateway().run(Request.delete(path(uploadId)).waiting(Duration.ofSeconds(10)));
    } catch (IOException e) {
      // The gateway removes it by itself, once it has lain idle.
    }
  }

  private FileInfo commit(Upload upload, Sealer sealer, FileKey key, Bytes digest)
      throws IOException {
    String id = upload.fileId();
    Sightings.Slot slot = new Sightings(session).own(name);
    Instant dated = slot.read().dateFor(id);
    var identity = new FileIdentity(session.account().userId(), name, id, upload.version());
    Bytes header = sealer.header(key, Binding.of(key, identity, digest), dated).encode();
    Request request =
        Request.post(path(upload.id()) + "/commit", new Commit(id, upload.version(), header));
    // The gateway answers a commit that it has made already with the same file.
    FileInfo stored =
        session.gateway().call(request.safeToRepeat().waiting(COMMIT_PATIENCE), FileInfo.class);
    slot.change(seen -> seen.with(id, upload.version(), dated));
    return Listed.confirming(stored, id, name, upload.version());
  }

  /** A number that was used is refused, or the gateway could serve either file as that version. */
  private Upload upload(Request request) throws IOException {
    Sighting before = new Sightings(session).own(name).read();
    Upload upload = session.gateway().call(request, Upload.class);
    if (!Ids.isId(upload.id())) {
      throw new RolesealException.Damaged(
          "The gateway gives an id that no upload can have: tell an administrator.");
    }
    try {
      check(upload);
      before.checkLatest(name, upload.fileId(), upload.version() - 1);
      return upload;
    } catch (RolesealException e) {
      abort(upload.id());
      throw e;
    }
  }

  private void check(Upload upload) throws RolesealException {
    Listed.checkPlace(upload.fileId(), upload.version());
    if (!upload.name().equals(name)) {
      throw new RolesealException.Damaged(
          "The gateway would store the file under another name than "
              + Names.quote(name)
              + ": tell an administrator.");
    } else if (upload.partLength() < 1 || upload.partLength() > MAX_PART_LENGTH) {
      throw new RolesealException.Unexpected(
          "The gateway asks for parts of "
              + upload.partLength()
              + " bytes, which this program cannot send: update it.");
    }
  }

  private static String path(String uploadId) {
    return "/gateway/uploads/" + Ids.parse(uploadId, "an upload");
  }
}
