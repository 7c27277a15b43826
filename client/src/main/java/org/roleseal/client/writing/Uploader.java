package org.roleseal.client.writing;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.WholeUpload;
import org.roleseal.client.Access;
import org.roleseal.client.Account;
import org.roleseal.client.Progress;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Journal;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.Bytes;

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

  /**
   * Seals a file as the version after a listed one or, for null, as a new file. It is empty if the
   * file must be stored alone: it is not small, or this device has seen a later version.
   */
  public Optional<SealedVersion> seal(@Nullable FileInfo latest, SourceFile source, Meter meter)
      throws IOException {
    if (!SmallPayload.fits(source) || (latest != null && isPast(latest))) {
      return Optional.empty();
    }
    SealedVersion.Draft draft;
    if (latest == null) {
      Bytes seed = Bytes.random(WholeUpload.SEED_LENGTH);
      String id = WholeUpload.fileIdFrom(session.account().userId(), seed);
      draft = steps.seal(id, 1, seed, source, meter);
    } else {
      draft = steps.seal(latest.id(), latest.version() + 1, null, source, meter);
    }
    return Optional.of(new SealedVersion(draft, () -> store(source, meter)));
  }

  private boolean isPast(FileInfo listed) throws IOException {
    GatewayChecks.FILES.check(listed);
    return new LastSeenStore(session)
        .own(steps.name())
        .read()
        .isPast(listed.id(), listed.version());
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
