package org.roleseal.ejb.gateway.files;

import static org.roleseal.crypto.envelope.PayloadDigest.HASH_LENGTH;
import static org.roleseal.crypto.envelope.PayloadDigest.LEAF_LENGTH;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Leaves;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.gateway.LeavesRecords;
import org.roleseal.persistence.gateway.UploadEntity;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * The leaves by which a reader verifies each piece of a payload. They are kept from the upload. Of
 * a version that has none, each request works out and keeps a short run, so that none takes long
 * and no work is lost or repeated.
 */
@ApplicationScoped
public class StoredLeaves {
  private static final int MOST_PIECES_IN_A_RUN = 256;
  private static final Duration LONGEST_RUN = Duration.ofSeconds(5);

  /** For so long a damaged payload is not read again, however often its leaves are asked for. */
  private static final Duration DAMAGE_MEMORY = Duration.ofMinutes(5);

  @Inject private LeavesRecords records;
  @Inject private Catalogue catalogue;
  @Inject private Transactions transactions;
  @Inject private InstantSource clock;

  private final Map<String, CompletableFuture<Void>> working = new ConcurrentHashMap<>();
  private final Map<String, Instant> damagedUntil = new ConcurrentHashMap<>();

  /** Keeps those of a finished upload, whose version has been saved. One piece needs none. */
  void keep(UploadEntity upload) {
    var hashes = new ByteArrayOutputStream();
    upload.parts().values().forEach(part -> hashes.writeBytes(part.leaves().toArray()));
    if (hashes.size() > HASH_LENGTH) {
      records.append(upload.id(), 0, Bytes.of(hashes.toByteArray()));
    }
  }

  /** At least one leaf, from this piece on. Call it outside any transaction. */
  public Download of(VersionEntity version, int from) throws IOException {
    String object = version.objectId();
    int count = countOf(version);
    if (from < 0 || from >= count) {
      throw Refusal.invalid("This version has the pieces 0 to " + (count - 1) + ": ask for one.");
    } else if (from == 0) {
      forgetIfWrong(version);
    }
    while (records.count(object) == from) {
      workOutOrWait(version, from);
    }
    Bytes hashes = records.between(object, from, from + Leaves.MOST_IN_AN_ANSWER);
    if (hashes.length() == 0) {
      throw Refusal.conflict(
          "This file's checksums are being worked out from its start: read it again.");
    }
    return new Download(hashes.length(), new ByteArrayInputStream(hashes.toArray()));
  }

  /** Requests that come while another works on this version wait for it, and do not repeat it. */
  private void workOutOrWait(VersionEntity version, int from) throws IOException {
    var mine = new CompletableFuture<Void>();
    CompletableFuture<Void> earlier = working.putIfAbsent(version.objectId(), mine);
    if (earlier != null) {
      earlier.join();
      return;
    }
    try {
      if (records.count(version.objectId()) == from) {
        workOut(version, from);
      }
    } finally {
      working.remove(version.objectId());
      mine.complete(null);
    }
  }

  private void workOut(VersionEntity version, int from) throws IOException {
    String object = version.objectId();
    damagedUntil.values().removeIf(until -> !clock.instant().isBefore(until));
    if (damagedUntil.containsKey(object)) {
      throw damaged();
    }
    Bytes run = hashRun(version, from);
    transactions.run(
        () -> {
          if (!records.lock(object)) {
            throw Catalogue.noSuchFile();
          } else if (records.count(object) == from) {
            // Otherwise another node was first.
            records.append(object, from, run);
          }
        });
    if (forgetIfWrong(version)) {
      throw noteDamage(version);
    }
  }

  private Bytes hashRun(VersionEntity version, int from) throws IOException {
    long start = (long) from * LEAF_LENGTH;
    long end = Math.min(version.sealedLength(), start + (long) MOST_PIECES_IN_A_RUN * LEAF_LENGTH);
    long deadline = System.nanoTime() + LONGEST_RUN.toNanos();
    Download stored =
        catalogue.open(version.objectId(), Piece.PAYLOAD, new ByteRange(start, end - 1));
    try (InputStream payload = stored.bytes()) {
      if (stored.length() != version.sealedLength()) {
        throw noteDamage(version);
      }
      payload.skipNBytes(start - stored.start());
      PayloadDigest digest = new PayloadDigest();
      byte[] piece = new byte[LEAF_LENGTH];
      do {
        int length = (int) Math.min(LEAF_LENGTH, end - start - digest.length());
        if (payload.readNBytes(piece, 0, length) < length) {
          throw noteDamage(version);
        }
        digest.update(piece, 0, length);
      } while (start + digest.length() < end && System.nanoTime() - deadline < 0);
      return digest.leaves();
    }
  }

  /**
   * Drops a full set that is not the one under the header's digest. Otherwise damage to the
   * database, or to a payload that has been put back since, would close the file for good.
   */
  private boolean forgetIfWrong(VersionEntity version) {
    String object = version.objectId();
    int count = countOf(version);
    if (records.count(object) < count) {
      return false;
    }
    Binding binding = catalogue.stanza(version).contents().binding();
    Bytes hashes = records.between(object, 0, count);
    if (binding != null
        && Leaves.verify(binding.payloadDigest(), version.sealedLength(), hashes).isPresent()) {
      return false;
    }
    transactions.run(
        () -> {
          if (records.lock(object)) {
            records.forget(object);
          }
        });
    return true;
  }

  private Refusal noteDamage(VersionEntity version) {
    damagedUntil.put(version.objectId(), clock.instant().plus(DAMAGE_MEMORY));
    return damaged();
  }

  private static Refusal damaged() {
    return Refusal.damaged(
        "The stored file is damaged or forged, as its content is not what its writer signed: tell"
            + " the store's operator.");
  }

  private static int countOf(VersionEntity version) {
    return (int) Leaves.countFor(version.sealedLength());
  }
}
