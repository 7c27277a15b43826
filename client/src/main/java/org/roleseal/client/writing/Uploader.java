package org.roleseal.client.writing;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.UploadProtocol;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.client.Access;
import org.roleseal.client.Account;
import org.roleseal.client.Progress;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Journal;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;

/** Stores one version of one file: the payload in parts, then the header that signs it. */
public final class Uploader {
  private static final int WORTH_RESUMING = 16 << 20;

  private final Session session;
  private final UploadSteps steps;

  public Uploader(Session session, String name, Access access) {
    this(session, name, new SealerCache(session, access));
  }

  public Uploader(Session session, String name, SealerCache sealers) {
    this.session = session;
    steps = new UploadSteps(session, name, sealers);
  }

  public FileInfo store(InputStream plaintext) throws IOException {
    Meter meter = Meter.marking(Progress.NONE, 0);
    return store(meter.watching(plaintext), null, meter);
  }

  private FileInfo store(InputStream plaintext, @Nullable Long size, Meter meter)
      throws IOException {
    return steps.store(size, (upload, key) -> send(upload, key, plaintext, meter));
  }

  private UploadProtocol.Sent send(Upload upload, FileKey key, InputStream plaintext, Meter meter)
      throws IOException {
    try (PartStream parts =
        new PartStream(
            upload.partLength(), (number, part, _) -> steps.sendPart(upload, number, part))) {
      Payload.seal(key, plaintext, parts);
      return new UploadProtocol.Sent(parts.finish(), meter.hashIfKept());
    }
  }

  public FileInfo store(SourceFile source, Meter meter) throws IOException {
    if (!source.found().isRegularFile() || source.size() < WORTH_RESUMING) {
      meter.rewind(0);
      try (InputStream plaintext = source.open(meter)) {
        return store(plaintext, source.found().isRegularFile() ? source.size() : null, meter);
      }
    }
    Account account = session.account();
    String from = source.path().toRealPath().toUri().toString();
    try (Journal journal =
        Journal.claim(
            session.folder(),
            "upload",
            account.organisationId(),
            account.userId(),
            from,
            steps.name())) {
      return new ResumableUpload(session, steps, source, meter, journal).run();
    }
  }
}
