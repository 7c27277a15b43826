package org.roleseal.client.reading;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Writer;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.GatewayPort;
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
  private final GatewayPort gateway;

  private final FileInfo file;
  private final RoleStanza stanza;
  private final Opener.Opened opened;

  OpenedVersion(GatewayPort gateway, FileInfo file, RoleStanza stanza, Opener.Opened opened) {
    this.gateway = gateway;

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
    InputStream sealed = new SizedPayload(span(0, GatewayPort.TO_THE_END), file.size());
    return Failures.closingOnFailure(sealed, () -> opened.decrypt(stanza, sealed));
  }

  public PlaintextChannel channel() throws IOException {
    return new PlaintextChannel(chunks(nonce()), file.size(), this::span);
  }

  /** Tells this payload from that of any other version or file. */
  public String identity() {
    return String.join(
        "/", file.originId(), file.id(), Long.toString(file.version()), signedDigest().hex());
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
    PayloadDigest digest = digestOf(nonce);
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
    long held = Math.min(draft.size(), file.size() - 1) / Payload.CHUNK_LENGTH;
    if (held <= 0 || !resume(draft, held, meter)) {
      meter.rewind(0);
      try (InputStream sealed = span(0, GatewayPort.TO_THE_END)) {
        InputStream signed = SignedPayload.of(stanza, sealed);
        Chunks chunks = chunks(Bytes.of(signed.readNBytes(Payload.NONCE_LENGTH)));
        append(chunks, 0, signed, draft, meter);
      }
    }
  }

  @Override
  public void close() {
    opened.close();
  }

  /**
   * Fetches only the missing chunks. Those in the draft are sealed again for the digest, so that
   * the writer's signature covers them too.
   */
  private boolean resume(FileChannel draft, long held, Meter meter) throws IOException {
    Bytes nonce = nonce();
    Chunks chunks = chunks(nonce);
    PayloadDigest digest = digestOf(nonce);
    meter.rewind(held * Payload.CHUNK_LENGTH);
    InputStream kept = Channels.newInputStream(draft.position(0));
    byte[] chunk = new byte[Payload.CHUNK_LENGTH];
    for (long index = 0; index < held; index++) {
      meter.pass(chunk, 0, kept.readNBytes(chunk, 0, chunk.length));
      chunks.digest(index, chunk, digest);
    }
    try (InputStream rest = span(chunks.offset(held), GatewayPort.TO_THE_END)) {
      append(chunks, held, new SignedPayload(rest, signedDigest(), digest), draft, meter);
      return true;
    } catch (RolesealException.Damaged e) {
      return false;
    }
  }

  private static void append(
      Chunks chunks, long first, InputStream signed, FileChannel draft, Meter meter)
      throws IOException {
    long start = first * Payload.CHUNK_LENGTH;
    OutputStream out = Channels.newOutputStream(draft.truncate(start).position(start));
    // The digest is checked as the stream ends.
    chunks.openRest(first, signed, meter.watching(out));
  }

  private Bytes nonce() throws IOException {
    try (InputStream start = span(0, Payload.NONCE_LENGTH)) {
      return Bytes.of(start.readAllBytes());
    }
  }

  private Chunks chunks(Bytes nonce) throws IOException {
    return new Chunks(opened.key(), nonce, file.size());
  }

  private InputStream span(long start, long end) throws IOException {
    return gateway.payload(file, start, end);
  }

  public Bytes signedDigest() {
    return requireNonNull(stanza.contents().binding()).payloadDigest();
  }

  private static PayloadDigest digestOf(Bytes nonce) {
    PayloadDigest digest = new PayloadDigest();
    digest.update(nonce.toArray(), 0, nonce.length());
    return digest;
  }
}
