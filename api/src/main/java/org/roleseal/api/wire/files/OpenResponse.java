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
   * @param needsKemKey the gateway has no post-quantum key of the device, which must send it to the
   *     authority and ask again
   */
  public record Result(
      @Nullable Partial partial,
      @Nullable String useMembershipId,
      @Nullable Problem refusal,
      @Nullable Boolean needsKemKey) {
    public static final Result NEEDS_KEM_KEY = new Result(null, null, null, true);

    public Result(
        @Nullable Partial partial, @Nullable String useMembershipId, @Nullable Problem refusal) {
      this(partial, useMembershipId, refusal, null);
    }
  }

  /**
   * A partial key.
   *
   * @param writerRevoked whether the device or user that wrote the file has been revoked since
   * @param shares absent if the stanza that this is for has format 1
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
      @Nullable Shares shares,
      @Nullable Bytes formerStanza,
      @Nullable String formerName) {
    public static Partial of(PartialKey key, boolean writerRevoked) {
      return new Partial(
          key.c1().encode(), key.p().encode(), key.q().encode(), writerRevoked, null, null, null);
    }

    public Partial withShares(@Nullable Shares both) {
      return new Partial(c1, p, q, writerRevoked, both, formerStanza, formerName);
    }

    public Partial withFormer(@Nullable Bytes stanza, @Nullable String name) {
      return new Partial(c1, p, q, writerRevoked, shares, stanza, name);
    }
  }
}
