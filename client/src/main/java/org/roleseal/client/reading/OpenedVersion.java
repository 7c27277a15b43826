package org.roleseal.client.reading;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Writer;
import org.roleseal.client.io.Failures;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Chunks;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.stanza.RoleStanza;

/** A stored version whose key is at hand, and whose header has been checked against its name. */
public final class OpenedVersion implements AutoCloseable {
  private final StoredPayload payload;
  private final FileInfo file;
  private final RoleStanza stanza;
  private final Opener.Opened opened;

  OpenedVersion(StoredPayload payload, FileInfo file, RoleStanza stanza, Opener.Opened opened) {
    this.payload = payload;
    this.file = file;
    this.stanza = stanza;
    this.opened = opened;
  }

  public FileInfo file() {
    return file;
  }

  public RoleStanza stanza() {
    return stanza;
  }

  public FileKey key() {
    return opened.key();
  }

  /** Whether a rename skipped this version, so that its header is still bound to a former name. */
  public boolean hasFormerName() {
    return opened.formerName() != null;
  }

  public Writer writer() {
    return opened.writer();
  }

  public InputStream plaintext() throws IOException {
    return payload.plaintext(opened.key());
  }

  public PlaintextChannel channel() throws IOException {
    VerifiedPayload verified = payload.verified();
    Bytes nonce = verified.isOnePiece() ? nonceIn(verified) : nonce();
    return new PlaintextChannel(chunks(nonce), file.size(), verified);
  }

  /** Tells this payload from that of any other version or file. */
  public String identity() {
    return StoredPayload.identityOf(file, signedDigest());
  }

  /**
   * Whether the local file has this version's content. It is sealed again and compared with the
   * signed digest, so the payload is not downloaded.
   */
  public boolean matches(SourceFile local, Meter meter) throws IOException {
    meter.rewind(Long.MAX_VALUE);
    try (InputStream plaintext = local.open(meter)) {
      return matches(plaintext);
    }
  }

  private boolean matches(InputStream plaintext) throws IOException {
    Bytes nonce = nonce();
    Chunks chunks = chunks(nonce);
    PayloadDigest digest = PayloadDigest.of(nonce.toArray());
    byte[] chunk = new byte[Payload.CHUNK_LENGTH];
    for (long index = 0; index <= chunks.last(); index++) {
      if (plaintext.readNBytes(chunk, 0, chunk.length) != chunks.plaintextLength(index)) {
        return false;
      }
      chunks.digest(index, chunk, digest);
    }
    return plaintext.read() < 0 && digest.root().equals(signedDigest());
  }

  /**
   * Downloads the plaintext into the draft. What the draft holds already is kept if the writer's
   * signature confirms it.
   */
  void complete(FileChannel draft, Meter meter) throws IOException {
    try (VerifiedPayload verified = payload.verified()) {
      if (!resume(draft, verified, meter)) {
        meter.rewind(0);
        append(chunks(nonceIn(verified)), 0, verified, draft.truncate(0), meter);
      }
    }
  }

  @Override
  public void close() {
    opened.close();
  }

  /**
   * Fetches only the missing pieces, unless the draft has no whole one or a wrong one. Those in the
   * draft are sealed again, so that they can be held to their leaves.
   */
  private boolean resume(FileChannel draft, VerifiedPayload payload, Meter meter)
      throws IOException {
    long wholeChunks = Math.min(draft.size(), file.size() - 1) / Payload.CHUNK_LENGTH;
    long pieces = wholeChunks * Payload.SEALED_CHUNK_LENGTH / PayloadDigest.LEAF_LENGTH;
    if (pieces <= 0) {
      return false;
    }
    Bytes nonce = nonce();
    Chunks chunks = chunks(nonce);
    PayloadDigest digest = PayloadDigest.of(nonce.toArray());
    long held = pieces * PayloadDigest.LEAF_LENGTH;
    // This chunk begins in the last piece that is held, and may end in the first that is missing.
    long split = chunks.indexAt(held - 1);
    meter.rewind(split * Payload.CHUNK_LENGTH);
    InputStream kept = Channels.newInputStream(draft.position(0));
    byte[] chunk = new byte[Payload.CHUNK_LENGTH];
    for (long index = 0; index < split; index++) {
      meter.pass(chunk, 0, kept.readNBytes(chunk, 0, chunk.length));
      chunks.digest(index, chunk, digest);
    }
    kept.readNBytes(chunk, 0, chunk.length);
    byte[] start = chunks.sealAgain(split, chunk).toArray();
    int length = (int) (held - chunks.offset(split));
    digest.update(start, 0, length);
    if (!payload.beginsWith(digest)) {
      return false;
    }
    var rest =
        new SequenceInputStream(new ByteArrayInputStream(start, 0, length), payload.from(held));
    append(chunks, split, rest, draft, meter);
    return true;
  }

  /** It writes over what the draft holds, so that a run which brings nothing loses nothing. */
  private static void append(
      Chunks chunks, long first, InputStream verified, FileChannel draft, Meter meter)
      throws IOException {
    OutputStream out = Channels.newOutputStream(draft.position(first * Payload.CHUNK_LENGTH));
    chunks.openRest(first, verified, meter.watching(out));
    draft.truncate(draft.position());
  }

  private static Bytes nonceIn(VerifiedPayload payload) throws IOException {
    return Failures.closingOnFailure(
        payload, () -> Bytes.of(payload.from(0).readNBytes(Payload.NONCE_LENGTH)));
  }

  /**
   * The nonce without the piece that holds it. It needs no check of its own, as under any other the
   * chunks that the writer signed do not open.
   */
  private Bytes nonce() throws IOException {
    try (InputStream start = payload.unverified(0, Payload.NONCE_LENGTH)) {
      return Bytes.of(start.readNBytes(Payload.NONCE_LENGTH));
    }
  }

  private Chunks chunks(Bytes nonce) throws IOException {
    return new Chunks(opened.key(), nonce, file.size());
  }

  boolean isInMemory() {
    return payload.isInMemory();
  }

  public Bytes signedDigest() {
    return requireNonNull(stanza.contents().binding()).payloadDigest();
  }
}
