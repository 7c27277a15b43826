package org.roleseal.api.imports;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a file changes. Its kind says which of the optional fields it has.
 *
 * @param formerUntil the end that a change of the end replaces; none if the grant had no end
 * @param reinstates whether this grant brings back a user who was revoked
 */
public record ImportChange(
    Kind kind,
    String role,
    @Nullable String senior,
    @Nullable String description,
    @Nullable String user,
    @Nullable Instant until,
    @Nullable Instant formerUntil,
    boolean reinstates) {

  /** The kinds of change, in the order in which a report lists them. */
  public enum Kind {
    /** A new role, with its description. */
    ADD,
    /** A role gets another description. */
    DESCRIBE,
    /** A role loses a direct senior. */
    UNLINK,
    /** A role gets a direct senior. */
    LINK,
    RETIRE,
    /** A user gets a role, until a time or without an end. */
    GRANT,
    /** A user's grant gets another end, or none. */
    CHANGE_END,
    /** A user loses a role. */
    REVOKE;

    /** Whether only pruning does this. */
    public boolean removes() {
      return this == UNLINK || this == RETIRE || this == REVOKE;
    }
  }
}
