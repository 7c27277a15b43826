package org.roleseal.api.wire.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Problem;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.scheme.PartialKey;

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
   * @param formerStanza for an owner who shared the file to roles that they do not hold: the stanza
   *     from before that, which wraps the same file key, and which this partial key is for
   * @param formerName for the owner of a version that a rename passed over: the name that its
   *     header is bound to
   */
  public record Partial(
      Bytes c1,
      Bytes p,
      Bytes q,
      boolean writerRevoked,
      @Nullable Bytes formerStanza,
      @Nullable String formerName) {
    public static Partial of(PartialKey key, boolean writerRevoked) {
      return new Partial(
          key.c1().encode(), key.p().encode(), key.q().encode(), writerRevoked, null, null);
    }

    public Partial withFormer(@Nullable Bytes stanza, @Nullable String name) {
      return new Partial(c1, p, q, writerRevoked, stanza, name);
    }
  }
}
