package org.roleseal.api.wire.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Problem;
import org.roleseal.crypto.Bytes;

/** Answers the first versions of a {@link Fetch}, in order. The caller asks again for the rest. */
public record Fetched(List<FetchedVersion> versions) {
  /** Unless it was refused, whatever it lacks is to be asked for by itself. */
  public record FetchedVersion(
      @Nullable Bytes header, @Nullable Bytes payload, @Nullable Problem refusal) {
    public static final FetchedVersion LEFT_OUT = new FetchedVersion(null, null, null);
  }
}
