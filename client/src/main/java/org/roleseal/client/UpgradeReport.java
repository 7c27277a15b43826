package org.roleseal.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run that upgrades the caller's files has done.
 *
 * @param upgraded how many versions it gave a new header
 * @param left the versions that it could not, which are as they were
 * @param notPostQuantum how many of the caller's versions are still not post-quantum, those that
 *     were left included; null if the run was stopped
 * @param stoppedBy why the run ended early, if it did. Another run does the rest.
 */
public record UpgradeReport(
    long upgraded,
    List<Left> left,
    @Nullable Long notPostQuantum,
    @Nullable RolesealException stoppedBy) {

  /** The cause says why, and what to do. */
  public record Left(String name, long version, RolesealException cause) {}
}
