package org.roleseal.api.erasure;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;

/**
 * An erasure that was made, and how far its last steps have come. It holds no file's name.
 *
 * @param files how many files and folders it reached
 * @param headers how many it recalled
 * @param storeEmptied whether the store has deleted every version
 * @param databasesRewritten whether the databases' own files are rid of the deleted rows
 */
public record ErasureInfo(
    String id,
    Instant time,
    Named by,
    String reason,
    int files,
    int headers,
    boolean storeEmptied,
    boolean databasesRewritten,
    List<PartnerConfirmation> partners) {
  /**
   * A partner that is told of it.
   *
   * @param confirmed when it said that it has taken the names out; absent until then
   */
  public record PartnerConfirmation(String id, String name, @Nullable Instant confirmed) {}
}
