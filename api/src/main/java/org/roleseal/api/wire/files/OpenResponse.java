package org.roleseal.api.wire.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Problem;
import org.roleseal.crypto.Bytes;

/** One result for each stanza, in order. */
public record OpenResponse(List<Result> results) {
  /**
   * Exactly one of its fields is present.
   *
   * @param useMembershipId the device may open the file, but must offer this membership's key
   */
  public record Result(
      @Nullable Partial partial, @Nullable String useMembershipId, @Nullable Problem refusal) {}

  /**
   * A partial key.
   *
   * @param writerRevoked whether the device or user that wrote the file has been revoked since
   */
  public record Partial(Bytes c1, Bytes p, Bytes q, boolean writerRevoked) {}
}
