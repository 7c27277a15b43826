package org.roleseal.client;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sealed file shows without being opened.
 *
 * @param stanzas the type of each stanza in its header
 * @param size of the plaintext, going by the payload's length
 * @param seal null for an age file that is not sealed to roles
 * @param postQuantum whether every stanza of this header is: the roles' in format 2, and any other
 *     for a post-quantum key. An earlier header for the same file key does not show here.
 */
public record Inspection(
    List<String> stanzas, long size, @Nullable Seal seal, boolean postQuantum) {
  /**
   * What the writer signed.
   *
   * @param origin its name if it is known, or else its id
   * @param originKnown whether it is the profile's organisation or a partner; if not, the writer's
   *     name is only that stranger's claim
   * @param policy its roles; those that no board at hand names show by id
   * @param contentSigned whether the payload was checked too, as only a stored file's can be
   * @param format 1 or 2; of several stanzas, the lowest
   */
  public record Seal(
      String origin,
      String originId,
      boolean originKnown,
      String writer,
      String writerId,
      Instant written,
      @Nullable Instant expires,
      List<String> policy,
      boolean contentSigned,
      int format) {}
}
