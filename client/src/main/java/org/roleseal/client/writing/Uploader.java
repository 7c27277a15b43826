package org.roleseal.client.writing;

import java.io.IOException;
import java.io.InputStream;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.Account;
import org.roleseal.client.Progress;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Journal;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;

/** Stores one version of one file: the payload in parts, then the header that signs it. */
public final class Uploader {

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
    Meter meter = Meter.hashing(session, Progress.NONE);
    return Sending.store(steps, meter.watching(plaintext), null, meter);
  }

  public FileInfo store(SourceFile source, Meter meter) throws IOException {
    if (!Sending.isWorthResuming(source)) {
      return Sending.store(steps, source, meter);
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
