package org.roleseal.ejb.seam.message;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * An epoch of the board, with all that is signed along with it.
 *
 * @param gatewayCertificate absent until the authority has met its gateway
 * @param partners every agreement that has not ended
 * @param releaseKeys absent until the gateway has named a transport key for the board's generation
 */
public record Publication(
    Bytes introduction,
    Bytes board,
    List<Bytes> generationKeys,
    @Nullable Bytes gatewayCertificate,
    List<PartnerState> partners,
    @Nullable ReleaseKeys releaseKeys) {
  /**
   * The release keys of all generations that have one.
   *
   * @param transportKeyHash names the key that they are wrapped to. A gateway that was rebuilt has
   *     another, and gets them again once its receipt has named that.
   */
  public record ReleaseKeys(Bytes transportKeyHash, List<IssuedReleaseKey> keys) {}

  /** One generation's release key, wrapped to the transport key. */
  public record IssuedReleaseKey(long generation, Bytes wrapped) {}

  /**
   * One agreement.
   *
   * @param introduction the partner's own
   * @param senderRoleIds absent if every user may send
   * @param view this organisation's board as the partner may see it; absent until both have agreed
   */
  public record PartnerState(
      Bytes introduction,
      @Nullable Instant until,
      boolean sending,
      @Nullable List<String> senderRoleIds,
      boolean receiving,
      @Nullable Bytes view) {}
}
