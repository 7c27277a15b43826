package org.roleseal.client.writing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.FilledUploads;
import org.roleseal.api.wire.files.SmallFiles;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Gathering;
import org.roleseal.client.io.HashedName;
import org.roleseal.client.reading.Fetches;
import org.roleseal.client.reading.StoredPayload;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Journal;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.writing.ResumablePayload.SourceDiffers;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;

/**
 * Sends each version of a file again under a new key. One journal names all of the uploads until
 * their headers are committed, so that a later run goes on with each or gives it up.
 */
final class Rekeying implements AutoCloseable {
  /**
   * A version's new payload, which the gateway has received. Its key is wiped when the rekeying is
   * closed.
   */
  record Sent(String uploadId, FileKey key, Bytes digest) {}

  /** What must be the same for a run to go on with another's uploads. */
  private record Terms(String name, List<String> roles) {}

  private record Start(String upload, Bytes nonce, Bytes wrappedKey) {}

  /**
   * One step with one old payload: an upload has begun, a part is about to go, or all has arrived
   * and the old payload had its writer's signature.
   */
  private record Line(
      String source, @Nullable Start start, @Nullable Bytes part, @Nullable Bytes whole) {}

  /** How far the latest upload of one old payload got. */
  private record Begun(Start start, List<Bytes> parts, @Nullable Bytes whole) {}

  /** A small version under its new key, which has yet to be sent. */
  private record Resealed(OldVersion old, FileKey key, SmallPayload payload) {}

  private final Session session;
  private final UploadSteps steps;
  private final Terms terms;
  private final Journal journal;
  private final Map<String, Begun> begun = new HashMap<>();
  private final List<FileKey> keys = new ArrayList<>();

  Rekeying(Session session, FileInfo file, SealerCache sealers) throws IOException {
    this.session = session;
    // A name in a space must reach neither the gateway nor the journal.
    steps =
        file.space() == null
            ? new UploadSteps(session, file.name(), sealers)
            : new UploadSteps(session, file.id(), file.space().id(), sealers);
    terms = new Terms(steps.name(), steps.roles());
    journal = Journal.claim(session.folder(), "rekey", file.originId(), file.ownerId(), file.id());
  }

  /** Sends the new payloads, and returns them in the order of the versions. */
  List<Sent> send(List<OldVersion> versions, Progress progress) throws IOException {
    progress.total(versions.stream().mapToLong(old -> old.file().size()).sum());
    loadEarlierRun(versions.stream().map(OldVersion::identity).collect(Collectors.toSet()));
    Map<String, Sent> sent = new HashMap<>();
    List<OldVersion> small = new ArrayList<>();
    for (OldVersion old : versions) {
      Meter meter = Meter.of(progress);
      Optional<Sent> resumed = resume(old, meter);
      if (resumed.isEmpty() && old.file().size() <= SmallFiles.MAX_SIZE) {
        discard(old.identity());
        small.add(old);
      } else {
        sent.put(old.identity(), resumed.isPresent() ? resumed.get() : begin(old, meter));
      }
    }
    sendSmall(small, progress, sent);
    return versions.stream().map(old -> requireNonNull(sent.get(old.identity()))).toList();
  }

  /** Clears the journal. Call it once the headers are committed. */
  void finish() throws IOException {
    journal.clear();
  }

  /** Gives up the uploads, unless a later run may go on with them. */
  void fail(Exception failure) throws IOException {
    if (begun.isEmpty() || !journal.isKeptAfter(failure)) {
      begun.values().forEach(one -> steps.abort(one.start().upload()));
      journal.clear();
    }
  }

  @Override
  public void close() throws IOException {
    keys.forEach(FileKey::close);
    journal.close();
  }

  /**
   * Loads what an earlier run began, and aborts the uploads that no longer apply. The journal is
   * cleared only after that, or they would stay on the quota.
   */
  private void loadEarlierRun(Set<String> sources) throws IOException {
    Optional<List<Line>> lines = journal.entries(Line.class);
    lines.orElse(List.of()).forEach(this::replay);
    boolean same = lines.isPresent() && journal.heading(Terms.class).equals(Optional.of(terms));
    for (String source : List.copyOf(begun.keySet())) {
      if (!same || !sources.contains(source)) {
        discard(source);
      }
    }
    if (begun.isEmpty()) {
      journal.clear();
      journal.append(terms);
    }
  }

  private void replay(Line line) {
    Begun known = begun.get(line.source());
    if (line.start() != null) {
      begun.put(line.source(), new Begun(line.start(), new ArrayList<>(), null));
    } else if (known != null && line.part() != null) {
      known.parts().add(line.part());
    } else if (known != null) {
      begun.put(line.source(), new Begun(known.start(), known.parts(), line.whole()));
    }
  }

  private Optional<Sent> resume(OldVersion old, Meter meter) throws IOException {
    Begun known = begun.get(old.identity());
    if (known == null) {
      return Optional.empty();
    }
    Start start = known.start();
    try (Secret wrapping = ResumablePayload.wrappingKey(session, start.nonce())) {
      FileKey key = FileKey.unwrap(start.wrappedKey(), wrapping).orElseThrow(SourceDiffers::new);
      keys.add(key);
      Upload upload = steps.status(start.upload());
      if (known.whole() != null && upload.parts() == known.parts().size()) {
        meter.skipRest(old.file().size());
        return Optional.of(new Sent(start.upload(), key, known.whole()));
      }
      var payload = new ResumablePayload(upload, key, start.nonce(), known.parts());
      return payload.agreesWithGateway()
          ? Optional.of(send(old, payload, meter))
          : Optional.empty();
    } catch (SourceDiffers | RolesealException.NotFound e) {
      return Optional.empty();
    }
  }

  private Sent begin(OldVersion old, Meter meter) throws IOException {
    discard(old.identity());
    FileKey key = freshKey();
    Bytes nonce = Bytes.random(Payload.NONCE_LENGTH);
    Upload upload = steps.begin(old.file().size(), jobFor(old.file()));
    noteStart(old, upload.id(), key, nonce);
    return send(old, new ResumablePayload(upload, key, nonce, List.of()), meter);
  }

  /** Many are fetched in one request, and many sent in another. */
  private void sendSmall(List<OldVersion> small, Progress progress, Map<String, Sent> sent)
      throws IOException {
    var fetches =
        new Fetches(session.gateway(), small.stream().map(OldVersion::file).toList(), true);
    var resealed =
        new Gathering<Resealed>(one -> one.payload().bytes().length(), some -> fill(some, sent));
    for (int i = 0; i < small.size(); i++) {
      OldVersion old = small.get(i);
      FileKey key = freshKey();
      try (InputStream plaintext = fetches.payload(i, old.digest()).plaintext(old.key())) {
        resealed.add(
            new Resealed(old, key, SmallPayload.seal(key, Meter.of(progress).watching(plaintext))));
      }
    }
    resealed.flush();
  }

  /** The journal hears of these only afterwards, as a later run cannot know their keys before. */
  private void fill(List<Resealed> some, Map<String, Sent> sent) throws IOException {
    List<FilledUploads.Filling> payloads = new ArrayList<>();
    for (Resealed one : some) {
      payloads.add(new FilledUploads.Filling(jobFor(one.old().file()), one.payload().bytes()));
    }
    Iterator<String> uploadIds = steps.beginFilled(payloads).iterator();
    for (Resealed one : some) {
      String source = one.old().identity();
      var arrived = new Sent(uploadIds.next(), one.key(), one.payload().digest());
      noteStart(one.old(), arrived.uploadId(), one.key(), one.payload().nonce());
      journal.append(new Line(source, null, arrived.digest(), null));
      journal.append(new Line(source, null, null, arrived.digest()));
      sent.put(source, arrived);
    }
  }

  private FileKey freshKey() {
    keys.add(FileKey.random());
    return keys.getLast();
  }

  private void noteStart(OldVersion old, String uploadId, FileKey key, Bytes nonce)
      throws IOException {
    try (Secret wrapping = ResumablePayload.wrappingKey(session, nonce)) {
      Line line =
          new Line(old.identity(), new Start(uploadId, nonce, key.wrap(wrapping)), null, null);
      replay(line);
      journal.append(line);
    }
  }

  /** The old payload is read from its start, as the new one's digest is made of all of it. */
  private Sent send(OldVersion old, ResumablePayload payload, Meter meter) throws IOException {
    String source = old.identity();
    meter.rewind(0);
    try (InputStream plaintext =
        new StoredPayload(session.gateway(), old.file(), old.digest()).plaintext(old.key())) {
      Bytes digest =
          payload.send(
              steps,
              meter.watching(plaintext),
              journal,
              part -> new Line(source, null, part, null));
      journal.append(new Line(source, null, null, digest));
      return new Sent(payload.upload().id(), payload.key(), digest);
    }
  }

  /**
   * An id by which the next run frees an upload that began just before a crash, and so is not in
   * the journal. A concurrent second run gets null, so that it does not end the first one's upload.
   */
  private @Nullable String jobFor(FileInfo version) throws IOException {
    String device = session.device().withKeys().id();
    return journal.isResumable()
        ? HashedName.of("rekey", device, version.id(), Long.toString(version.version()))
        : null;
  }

  private void discard(String source) throws IOException {
    Begun known = begun.get(source);
    if (known != null) {
      steps.discard(known.start().upload());
      begun.remove(source);
    }
  }
}
