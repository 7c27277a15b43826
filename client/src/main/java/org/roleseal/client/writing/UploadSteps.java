package org.roleseal.client.writing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.UploadProtocol;
import org.roleseal.api.protocol.UploadingParty;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.FilledUploads;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.api.wire.files.WholeUpload;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.lookup.LastSeen;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;

/** The calls that make up an upload under one name, each with its answer checked. */
final class UploadSteps {

  private final Session session;
  private final String name;
  private final SealerCache sealers;
  private final UploadingParty party;
  private final UploadProtocol<RolesealException> protocol;

  private final @Nullable String spaceId;
  private final @Nullable String job;

  UploadSteps(Session session, String name, SealerCache sealers) {
    this(session, name, null, sealers);
  }

  /**
   * @param spaceId of the space that the payload is for, whose entry's id is then the name. Such an
   *     upload is for a rewrite, and is not committed
   */
  UploadSteps(Session session, String name, @Nullable String spaceId, SealerCache sealers) {
    this.session = session;
    this.name = Names.checkFileName(name);
    this.spaceId = spaceId;
    this.sealers = sealers;
    job = null;
    party = new ThisDevice();
    protocol = new UploadProtocol<>(party, this.name, GatewayChecks.FILES);
  }

  /** For the next version of an entry in a space. */
  UploadSteps(Session session, EntryUpload entry, SealerCache sealers) {
    this.session = session;
    this.sealers = sealers;
    name = entry.id();
    spaceId = entry.ownerId();
    job = entry.jobId();
    party = entry;
    protocol = new UploadProtocol<>(entry, name, entry, GatewayChecks.FILES);
  }

  String name() {
    return name;
  }

  /** Null for an own file. */
  @Nullable String entryId() {
    return spaceId == null ? null : name;
  }

  /**
   * The roles in a fixed spelling and order. An upload is resumed only for the same roles, since a
   * header for the earlier run's roles may have reached the gateway, and would open the same key.
   */
  List<String> roles() {
    return sealers.access().roles().stream().map(Names::key).distinct().sorted().toList();
  }

  /**
   * A policy that cannot be sealed to, or a known size past the quota, is refused here, before
   * anything is sent.
   */
  Upload begin(@Nullable Long size) throws IOException {
    return begin(size, null);
  }

  /** Begins an upload that replaces any unfinished one with the same job id. */
  Upload begin(@Nullable Long size, @Nullable String jobId) throws IOException {
    return protocol.begin(beginning(size, jobId));
  }

  /** Takes all the steps in one run, which cannot be resumed. */
  FileInfo store(@Nullable Long size, UploadProtocol.Sender sender) throws IOException {
    return protocol.store(beginning(size, job), sender);
  }

  /** Seals a small file in memory as this version, which the gateway may yet refuse. */
  SealedVersion.Draft seal(
      String fileId, long version, @Nullable Bytes seed, SourceFile source, Meter meter)
      throws IOException {
    UploadingParty.Keys keys = party.keys(false);
    meter.rewind(0);
    try (FileKey key = FileKey.random();
        InputStream plaintext = source.open(meter)) {
      SmallPayload payload = SmallPayload.seal(key, plaintext);
      var sent = new UploadProtocol.Sent(payload.digest(), meter.hashIfKept());
      UploadProtocol.Prepared prepared = protocol.prepare(fileId, version, keys, key, sent);
      return new SealedVersion.Draft(
          spaceId,
          new WholeUpload(name, seed, payload.bytes(), prepared.commit()),
          answer -> protocol.confirm(prepared, answer));
    }
  }

  /** Begins an upload for each of these payloads, and returns their ids. */
  List<String> beginFilled(List<FilledUploads.Filling> payloads) throws IOException {
    party.keys(false);
    List<String> ids =
        session.gateway().beginFilled(new FilledUploads(name, spaceId, payloads)).uploadIds();
    if (!ids.stream().allMatch(Ids::isId)) {
      throw Failures.unreadableAnswer();
    }
    return GatewayChecks.oneEach(payloads, ids);
  }

  Upload status(String uploadId) throws IOException {
    return protocol.status(uploadId);
  }

  void sendPart(Upload upload, int number, ByteBuffer part) throws IOException {
    session.gateway().sendPart(upload.id(), number, part);
  }

  /** The digest must be the one that this device computed, of what passed the meter. */
  FileInfo commit(Upload upload, FileKey key, Bytes digest, Meter meter) throws IOException {
    return protocol.commit(upload, key, new UploadProtocol.Sent(digest, meter.hashIfKept()));
  }

  /** Aborts an upload, and fails unless the gateway no longer has it. */
  void discard(String uploadId) throws IOException {
    try {
      session.gateway().abortUpload(uploadId);
    } catch (RolesealException.NotFound e) {
      // It was committed, given up or swept already.
    }
  }

  void abort(String uploadId) {
    protocol.abort(uploadId);
  }

  private UploadProtocol.Question beginning(@Nullable Long size, @Nullable String jobId) {
    var request =
        new UploadRequest(name, size == null ? null : Payload.sealedLength(size), jobId, spaceId);
    return () -> session.gateway().beginUpload(request);
  }

  /** A device remembers each name's last version, and holds the gateway to it. */
  private final class ThisDevice implements UploadingParty {
    @Override
    public String ownerId() {
      return session.account().userId();
    }

    @Override
    public Keys keys(boolean renewed) throws IOException {
      return new Keys(renewed ? sealers.renewed() : sealers.current(), sealers.markKey());
    }

    @Override
    public Instant dateFor(String fileId) throws IOException {
      return lastSeen().read().dateFor(fileId, session.clock());
    }

    @Override
    public Upload status(String uploadId) throws IOException {
      return session.gateway().upload(uploadId);
    }

    @Override
    public FileInfo commit(String uploadId, Commit commit) throws IOException {
      return session.gateway().commit(uploadId, commit);
    }

    @Override
    public void committed(Commit commit, Instant dated, FileInfo answer) throws IOException {
      lastSeen().change(seen -> seen.with(commit.fileId(), commit.version(), dated));
    }

    @Override
    public void abort(String uploadId) throws IOException {
      discard(uploadId);
    }

    @Override
    public boolean isConflict(Exception failure) {
      return failure instanceof RolesealException.Conflict;
    }

    /**
     * A version number that was used before is refused, or the gateway could serve either content
     * as that version.
     */
    @Override
    public UploadCheck remembered() throws IOException {
      LastSeen before = lastSeen().read();
      return upload -> before.checkLatest(name, upload.fileId(), upload.version() - 1);
    }

    private LastSeenStore.Slot lastSeen() {
      return new LastSeenStore(session).own(name);
    }
  }
}
