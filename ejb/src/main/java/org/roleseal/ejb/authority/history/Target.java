package org.roleseal.ejb.authority.history;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.wire.history.VersionSpan;
import org.roleseal.api.wire.history.VersionSpan.OpeningTerms;
import org.roleseal.api.wire.history.VersionSpan.Openness;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.history.Interval;

/**
 * Some versions of a file for a stretch of time, or a whole space.
 *
 * @param span null for a whole space
 * @param roles what a reader had to reach. In a space it is the readers' role, whatever the caller
 *     has said
 * @param listable whether the caller may be told who held those roles
 */
record Target(
    @Nullable VersionSpan span,
    Interval when,
    OpeningTerms terms,
    Set<RoleId> roles,
    boolean listable) {
  /** Whether it opened for all whose roles reached it. */
  boolean isOpen() {
    return terms.openness() == Openness.OPEN || isCopyOnly();
  }

  /** Whether it opened for its owner alone, or its space's managers. */
  boolean isKept() {
    return terms.openness() == Openness.EXPIRED || terms.openness() == Openness.RECALLED;
  }

  boolean isCopyOnly() {
    return terms.openness() == Openness.COPIES_ONLY;
  }

  @Nullable String versions() {
    return span == null ? null : Explanation.VersionsAnswer.numbers(span.first(), span.last());
  }
}
