package org.roleseal.api.wire.files;

import org.roleseal.crypto.envelope.Payload;

/** The limits of the requests that carry many small files, or many headers, at once. */
public final class SmallFiles {
  public static final int MAX_COUNT = 200;

  /** The largest plaintext that travels with others. */
  public static final int MAX_SIZE = 256 << 10;

  public static final long MAX_PAYLOAD_LENGTH = Payload.sealedLength(MAX_SIZE);

  /** The headers and payloads that, in base64, still fit the 4 MiB which every server takes. */
  public static final int MAX_BYTES = 2 << 20;

  /** A gateway ends its answer to a {@link Fetch} once that has passed this length. */
  public static final long ANSWER_BYTES = 1 << 20;

  /** What a version is expected to add to that answer, beside its payload. */
  public static final int USUAL_HEADER_LENGTH = 6 << 10;

  private SmallFiles() {}
}
