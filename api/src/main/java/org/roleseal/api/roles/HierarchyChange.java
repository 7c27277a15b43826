package org.roleseal.api.roles;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edits that are made in order, all or none, and published as one epoch. */
public record HierarchyChange(List<Edit> edits) {
  /** What an edit does to its role. */
  public enum Action {
    /** Creates it; the value, if any, is its description. */
    ADD,
    /** Makes the role that the value names its direct senior. */
    LINK,
    /** Cuts the edge to the direct senior that the value names. */
    UNLINK,
    /** Gives it the value as its name. Its files and keys follow its id. */
    RENAME,
    /** Gives it the value as its description. */
    DESCRIBE,
    /**
     * Ends its grants and all writing to it, for good. Only its seniors, if any, read its files.
     */
    RETIRE
  }

  /** One step of a change. */
  public record Edit(Action action, String role, @Nullable String value) {}
}
