package org.roleseal.api.protocol;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;

/**
 * Stores a version under one name: the payload in parts, then the header that signs it. Each answer
 * of the gateway is checked.
 *
 * @param <X> what a failed check throws
 */
public final class UploadProtocol<X extends Exception> {
  private static final int COMMIT_ATTEMPTS = 8;

  @FunctionalInterface
  public interface Question {
    Upload ask() throws IOException;
  }

  /** Seals the plaintext under the key, and sends it in the upload's parts. */
  @FunctionalInterface
  public interface Sender {
    Sent send(Upload upload, FileKey key) throws IOException;
  }

  /**
   * A payload that has arrived, as the writer itself computed it.
   *
   * @param hash of the plaintext, if the version is to have a content mark
   */
  public record Sent(Bytes digest, Optional<Bytes> hash) {}

  /** A commit, with the date of its header. */
  public record Prepared(Commit commit, Instant dated) {}

  /** Makes the header that ties a payload to its place, and the commit that carries it. */
  @FunctionalInterface
  public interface Placement {
    Commit commit(
        String fileId,
        long version,
        UploadingParty.Keys keys,
        FileKey key,
        Sent sent,
        Instant dated)
        throws IOException;
  }

  private final UploadingParty party;
  private final Placement placement;
  private final String name;
  private final FileChecks<X> checks;

  /** The name is one that {@link Names#checkFileName} gave. */
  public UploadProtocol(UploadingParty party, String name, FileChecks<X> checks) {
    this(party, name, underOwnName(party, name), checks);
  }

  /** For a place of another kind. The name is what the gateway calls the file. */
  public UploadProtocol(
      UploadingParty party, String name, Placement placement, FileChecks<X> checks) {
    this.party = party;
    this.placement = placement;
    this.name = name;
    this.checks = checks;
  }

  /** Takes all the steps under a new file key, and gives the upload up if one of them fails. */
  public FileInfo store(Question beginning, Sender sender) throws IOException, X {
    Upload upload = begin(beginning);
    try (FileKey key = FileKey.random()) {
      return commit(upload, key, sender.send(upload, key));
    } catch (Exception e) {
      abort(upload.id());
      throw e;
    }
  }

  /** Roles or an expiry that cannot be sealed to are refused here, before anything is sent. */
  public Upload begin(Question beginning) throws IOException, X {
    party.keys(false);
    return checked(beginning);
  }

  public Upload status(String uploadId) throws IOException, X {
    return checked(() -> party.status(uploadId));
  }

  /** After a conflict it makes the header again, for the name's next version and the new boards. */
  public FileInfo commit(Upload first, FileKey key, Sent sent) throws IOException, X {
    Upload upload = first;
    UploadingParty.Keys keys = party.keys(false);
    for (int attempt = 1; ; attempt++) {
      try {
        Prepared prepared = prepare(upload.fileId(), upload.version(), keys, key, sent);
        return confirm(prepared, party.commit(upload.id(), prepared.commit()));
      } catch (Exception e) {
        if (!party.isConflict(e) || attempt == COMMIT_ATTEMPTS) {
          throw e;
        }
      }
      pauseAfter(attempt);
      keys = party.keys(true);
      upload = status(first.id());
    }
  }

  /** It never fails, so that it hides no failure that led to it. */
  public void abort(String uploadId) {
    try {
      party.abort(uploadId);
    } catch (IOException | RuntimeException e) {
      // The gateway removes it by itself, once it has lain idle.
    }
  }

  /** The commit that makes a payload this version. The caller may send it with others. */
  public Prepared prepare(
      String fileId, long version, UploadingParty.Keys keys, FileKey key, Sent sent)
      throws IOException {
    Instant dated = party.dateFor(fileId);
    return new Prepared(placement.commit(fileId, version, keys, key, sent, dated), dated);
  }

  /** Takes the gateway's answer to a commit. */
  public FileInfo confirm(Prepared prepared, FileInfo answer) throws IOException, X {
    Commit commit = prepared.commit();
    party.committed(commit, prepared.dated(), answer);
    return checks.confirming(answer, commit.fileId(), name, commit.version());
  }

  private static Placement underOwnName(UploadingParty party, String name) {
    return (fileId, version, keys, key, sent, dated) -> {
      var identity = new FileIdentity(party.ownerId(), name, fileId, version);
      Bytes header =
          keys.sealer().header(key, Binding.of(key, identity, sent.digest()), dated).encode();
      Bytes mark =
          keys.marks()
              .flatMap(marks -> sent.hash().map(hash -> marks.mark(identity, hash)))
              .orElse(null);
      return new Commit(fileId, version, header, mark);
    };
  }

  private Upload checked(Question question) throws IOException, X {
    UploadingParty.UploadCheck remembered = party.remembered();
    Upload upload = question.ask();
    checks.checkUploadId(upload);
    try {
      checks.checkUpload(upload, name);
      remembered.check(upload);
      return upload;
    } catch (Exception e) {
      abort(upload.id());
      throw e;
    }
  }

  /** The pause is random, so that two writers of one name do not collide again. */
  private static void pauseAfter(int attempt) throws InterruptedIOException {
    try {
      Thread.sleep(ThreadLocalRandom.current().nextInt(100 * attempt));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The work was interrupted.");
    }
  }
}
