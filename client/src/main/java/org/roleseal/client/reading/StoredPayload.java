package org.roleseal.client.reading;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Leaves;
import org.roleseal.crypto.envelope.Payload;

/** A version's sealed payload, at the gateway or in memory. Either way it is held to its digest. */
public final class StoredPayload {
  private final GatewayPort gateway;
  private final FileInfo file;
  private final Bytes signedDigest;
  private final @Nullable Bytes fetched;

  /** One that is fetched when it is read. */
  public StoredPayload(GatewayPort gateway, FileInfo file, Bytes signedDigest) {
    this(gateway, file, signedDigest, null);
  }

  StoredPayload(GatewayPort gateway, FileInfo file, Bytes signedDigest, @Nullable Bytes fetched) {
    this.gateway = gateway;
    this.file = file;
    this.signedDigest = signedDigest;
    this.fetched = fetched;
  }

  /** Tells a payload from that of any other version or file. */
  public static String identityOf(FileInfo file, Bytes signedDigest) {
    return String.join(
        "/", file.originId(), file.id(), Long.toString(file.version()), signedDigest.hex());
  }

  public InputStream plaintext(FileKey key) throws IOException {
    InputStream sealed = verified().from(0);
    return Failures.closingOnFailure(sealed, () -> Payload.opening(key, sealed));
  }

  boolean isInMemory() {
    return fetched != null;
  }

  int lengthInMemory() {
    return fetched == null ? 0 : fetched.length();
  }

  /** Fetches and checks the leaves, and nothing of the payload yet. */
  VerifiedPayload verified() throws IOException {
    Leaves leaves = RemoteLeaves.of(gateway, file, signedDigest);
    return new VerifiedPayload(leaves, Payload.sealedLength(file.size()), this::unverified);
  }

  /** From one offset up to another, or {@link GatewayPort#TO_THE_END}. */
  InputStream unverified(long start, long end) throws IOException {
    if (fetched == null) {
      return gateway.payload(file, start, end);
    }
    int from = (int) Math.min(start, fetched.length());
    return new ByteArrayInputStream(
        fetched.toArray(), from, (int) Math.min(end, fetched.length()) - from);
  }
}
